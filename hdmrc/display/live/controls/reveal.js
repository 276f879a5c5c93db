// @ts-check
// A figure that asks for a guess keeps its answer back until Show is pressed.

import { button, fill } from "../core/dom.js";

/**
 * A second press hides the answer again. Only a figure that asks has the button.
 * @param {import("../core/card.js").Card} card
 * @param {(shown: boolean) => void} toggle
 */
export function revealButton(card, toggle) {
  const asks = Boolean(card.model.get("ask"));
  const show = button("Show", () => {
    reveal.shown = !reveal.shown;
    toggle(reveal.shown);
  });
  const reveal = {
    elements: asks ? [fill(show, { "data-reveal": "", "aria-pressed": "false" })] : [],
    get shown() {
      return show.getAttribute("aria-pressed") === "true";
    },
    set shown(shown) {
      fill(show, { "aria-pressed": String(shown) });
    },
    get hidden() {
      return asks && !this.shown;
    },
  };
  return reveal;
}
