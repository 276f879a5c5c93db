// @ts-check
// Maps for the theorems: the source's side of a cut is square, and erasure links show their odds.

import { fill, holdCount, pixelOf, say, svg, tidy } from "../core/dom.js";
import { along, RADIUS } from "./arrows.js";
import { erasureMatrix } from "../maths/theorems.js";
import { upTo } from "../maths/maximin.js";
import { Plane } from "./plane.js";

/** @typedef {import("./plane.js").Scene & {side?: number[]}} Scene */
/** @typedef {import("../maths/channel.js").Point} Point */

const WHOLE_DRAG = 200; // pixels that take a link from perfect to missing

export class CutMap extends Plane {
  /** @override @param {number} i */
  makeNode(i) {
    const node = super.makeNode(i), [corner, size] = [-RADIUS, 2 * RADIUS];
    const body = { class: "hl-body", x: corner, y: corner, width: size, height: size };
    node.children[1].replaceWith(svg("rect", body));
    return node;
  }

  /** @override @param {Scene} scene */
  draw(scene) {
    super.draw(scene);
    [...this.nodes.children].forEach((node, i) =>
      fill(node.children[1], { rx: scene.side?.includes(i) ? 2 : RADIUS })
    );
  }
}

/** Here the nodes stand still, in a zigzag, and it is the links' numbers that are dragged. */
export class ErasureMap extends CutMap {
  /**
   * @param {import("../core/frame.js").Frame} frame
   * @param {object} links
   * @param {() => number[]} links.chosen The one that is being edited.
   * @param {(link: number[]) => void} links.choose
   * @param {(erasure: number) => object} links.edit
   */
  constructor(frame, links) {
    super(frame, { shape: 0.62 });
    this.editor = links;
    this.labels = this.element.appendChild(svg("g", { class: "hl-odds" }));
    this.grid.remove();
  }

  /** @override */
  get points() {
    const last = erasureMatrix(this.frame.settings.erasures ?? []).length - 1;
    return upTo(last + 1).map((
      i,
    ) => /** @type {Point} */ ([100 * i / last, i % last ? 30 * (-1) ** (i + 1) : 0, ""]));
  }

  /** @override */
  pinned() {
    return true;
  }

  /** @override @param {Scene} scene */
  draw(scene) {
    const chosen = String(this.editor.chosen()), given = scene.links ?? [];
    const listed = (this.frame.settings.erasures ?? [])
      .filter(([from, to, erasure]) => erasure < 1 || String([from, to]) === chosen);
    const links = listed.map(([from, to]) =>
      given.find((link) => link.from === from - 1 && link.to === to - 1) ??
        { from: from - 1, to: to - 1, width: 0.9 }
    );
    super.draw({ ...scene, links });
    const pill = { x: -17, y: -11, width: 34, height: 22, rx: 11 };
    const make = () => svg("g", {}, svg("rect", pill), svg("text", { y: 4 }));
    holdCount(this.labels, listed.length, make).forEach((label, i) => {
      const [from, to, erasure] = listed[i], link = String([from, to]);
      fill(label, {
        transform: `translate(${along(this.pixels[from - 1], this.pixels[to - 1], 0.42)})`,
        "data-link": link,
        class: link === chosen && "hl-selected",
      });
      say(label.children[1], String(tidy(erasure, 3)));
    });
  }

  /** @override @param {PointerEvent} down */
  grab(down) {
    const link = /** @type {Element} */ (down.target).closest("[data-link]");
    if (!link) return null;
    const [from, to] = String(link.getAttribute("data-link")).split(",").map(Number);
    const start = erasureMatrix(this.frame.settings.erasures ?? [])[from - 1][to - 1];
    const [startX] = pixelOf(this.element, down);
    this.editor.choose([from, to]);
    return {
      move: (/** @type {PointerEvent} */ event) => {
        const erasure = start + (pixelOf(this.element, event)[0] - startX) / WHOLE_DRAG;
        const allowed = Math.min(Math.max(erasure, 0), 1);
        this.frame.preview(this.editor.edit(Number(allowed.toFixed(2))));
      },
      end: () => this.frame.settle(),
      cancel: () => this.frame.cancel(),
    };
  }
}
