// @ts-check
// The numbers at a chart's cursor.

import { box, fill, html, output, say } from "../core/dom.js";

/**
 * @param {import("../core/card.js").Card} card
 * @param {Record<string, string | HTMLElement>} titles By the name of each output.
 */
export function readout(card, titles) {
  const heading = html("b"),
    entries = Object.entries(titles).map(([name, title]) => {
      const words = typeof title === "string" ? html("span", {}, title) : title;
      return { words, number: fill(output(name), { "aria-label": String(words.textContent) }) };
    });
  const rows = entries.map(({ words, number }) => box("entry", words, number));
  return {
    element: box("readout hl-words", heading, ...rows),
    /** @param {string} place @param {string[]} values In the order of the titles. */
    show(place, values) {
      say(heading, place);
      entries.forEach(({ number }, i) => say(number, values[i]));
      const spoken = entries.map(({ words }, i) => `${words.textContent} ${values[i]}`);
      card.announce([place, ...spoken].join(". "));
    },
  };
}
