// @ts-check
// A few rates side by side, each with a bar in its scheme's colour.

import { box, digits, html, output, say, stretch } from "../core/dom.js";

/** @param {Record<string, string>} titles By the name of each output. The card's result is "own". */
export function scoreboard(titles) {
  const rows = Object.entries(titles).map(([name, title]) => {
    const label = html("span", {}, title),
      bar = html("span"),
      number = output(name === "own" ? "" : name);
    number.ariaLabel = title;
    return { label, bar, number, element: box(`score hl-${name}`, label, number, box("bar", bar)) };
  });
  return {
    element: box("scores", ...rows.map((row) => row.element)),
    /**
     * Returns the numbers as a sentence.
     * @param {(number | string)[]} values Words stand for a rate that is not known.
     * @param {number} [least] The rate of a full bar, unless a value is higher.
     */
    draw(values, least = 0) {
      const rates = values.map((value) => Number(value) || 0);
      const top = Math.max(least, ...rates);
      rows.forEach(({ bar, number }, i) => {
        const value = values[i];
        stretch(bar, rates[i] / top);
        say(number, typeof value === "number" ? digits(value) : value);
      });
      return rows.map(({ label, number }) => `${label.textContent} ${number.value}.`).join(" ");
    },
  };
}
