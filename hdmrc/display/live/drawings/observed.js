// @ts-check
// What the paper says of a figure, judged at the reader's settings.

import { box, fill, holdCount, html, say } from "../core/dom.js";

export function observationList() {
  const list = box("verdicts");
  const make = () =>
    html("div", {}, html("b"), html("span"), " ", html("span", { class: "hl-note" }));
  return {
    element: box("observed hl-words", box("note", "The paper says"), list),
    /** @param {import("../maths/observations.js").Observation[]} observations */
    draw(observations) {
      holdCount(list, observations.length, make).forEach((row, i) => {
        const { key, statement, holds, evidence } = observations[i];
        fill(row, { "data-observation": key, class: holds ? "hl-holds" : "hl-fails" });
        [holds ? "holds" : "fails", statement, evidence].forEach((text, part) =>
          say(row.children[part], text)
        );
      });
    },
  };
}
