// @ts-check
// One node's row of a timeline. However many states it has, it is only a few elements to draw.

import { total } from "../maths/maximin.js";
import { fill, percent, say, svg } from "../core/dom.js";

const SEAM = 0.003; // of the row, between two states
const LETTERED = 0.07; // a smaller share has no room for its letter

/** @typedef {{start: number, share: number, mode: "L" | "T", faded: boolean}} Piece */

export class Strip {
  constructor() {
    /** @type {Record<string, SVGElement>} By their classes. */
    this.paths = {};
    // The pieces stretch to the row's width, and the letters do not.
    this.pieces = svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" });
    this.letters = svg("text", { y: "50%", dy: 4 });
    this.element = svg("svg", { class: "hl-strip", role: "img" }, this.pieces, this.letters);
  }

  /** @param {Piece[]} pieces */
  draw(pieces) {
    const outlines = Object.fromEntries(Object.keys(this.paths).map((look) => [look, ""]));
    for (const { start, share, mode, faded } of pieces) {
      const look = faded ? `hl-${mode} hl-faded` : `hl-${mode}`;
      const outline = `M${start.toFixed(4)},0h${Math.max(share - SEAM, SEAM / 2).toFixed(4)}v1H${
        start.toFixed(4)
      }z`;
      outlines[look] = (outlines[look] ?? "") + outline;
    }
    for (const [look, d] of Object.entries(outlines)) {
      this.paths[look] ??= this.pieces.appendChild(svg("path", { class: look }));
      fill(this.paths[look], { d });
    }
    const lettered = pieces.filter(({ share, faded }) => share > LETTERED && !faded);
    const middles = lettered.map(({ start, share }) => `${(100 * start + 50 * share).toFixed(2)}%`);
    fill(this.letters, { x: middles.join(" ") || 0 });
    say(this.letters, lettered.map(({ mode }) => mode).join(""));
    const listens = total(pieces.map(({ share, mode }) => mode === "L" ? share : 0));
    fill(this.element, { "aria-label": `listens ${percent(listens)} of the time` });
  }
}
