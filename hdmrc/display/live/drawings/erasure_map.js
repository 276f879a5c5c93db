// @ts-check
// A map of erasure links. Its nodes stand still, and it is the links' numbers that are dragged.

import { fill, pixelOf, takeArrow, tidy } from "../core/dom.js";
import { PIECES } from "./arrows.js";
import { erasureMatrix } from "../maths/theorems.js";
import { upTo } from "../maths/maximin.js";
import { widthOf } from "./labels.js";
import { Plane } from "./plane.js";

const WHOLE_DRAG = 200; // pixels that take a link from perfect to missing
/** By the number of nodes: where each stands, as shares of the map. No link passes a node. */
const CORNERS = [
  [[0, 0.5], [1, 0.5]],
  [[0, 0.8], [0.5, 0.1], [1, 0.8]],
  [[0, 0.56], [0.36, 0], [0.62, 1], [1, 0.42]],
  [[0, 0.6], [0.22, 0], [0.5, 1], [0.78, 0], [1, 0.6]],
];
/** The pieces of an arrow at which its label may stand, best first. A fence crosses its middle. */
const SPOTS = upTo(PIECES + 1).sort((a, b) =>
  Math.abs(a - 0.31 * PIECES) - Math.abs(b - 0.31 * PIECES)
);

export class ErasureMap extends Plane {
  /**
   * @param {import("../core/card.js").Card} card
   * @param {object} links
   * @param {() => number[] | null} links.chosen The one that is being edited, if any is.
   * @param {(link: number[]) => void} links.choose
   * @param {(erasure: number) => object} links.edit Of the chosen one.
   */
  constructor(card, links) {
    super(card);
    this.editor = links;
    fill(this.element, { keydown: (event) => this.slide(event) });
  }

  get matrix() {
    return erasureMatrix(this.card.settings.erasures ?? []);
  }

  /** The links to draw: those that work, and the chosen one even if it is missing. */
  get listed() {
    const chosen = String(this.editor.chosen());
    return this.matrix.flatMap((row, from) => row.map((erasure, to) => ({ from, to, erasure })))
      .filter(({ from, to, erasure }) => erasure < 1 || String([from + 1, to + 1]) === chosen);
  }

  /** @override */
  get points() {
    return /** @type {import("../maths/channel.js").Point[]} */ (CORNERS[this.matrix.length - 2]);
  }

  /** @override */
  layOut() {
    const [width, height] = this.size, side = Math.max(width / 11, (width - 1.7 * height) / 2);
    const pixels = this.points.map((
      [x, y],
    ) => [side + x * (width - 2 * side), 26 + y * (height - 52)]);
    return { pixels, stalks: [] };
  }

  /** @override */
  pinned() {
    return true;
  }

  /** @override */
  inspect() {}

  /** Every link is drawn, and those that the scene counts stand out. @override @param {Plane["scene"]} scene */
  draw(scene) {
    const { listed } = this;
    const links = listed.map(({ from, to, erasure }) => {
      const idle = { from, to, width: 1.5, look: erasure < 1 ? "idle" : "idle hl-dashed" };
      const counted = scene.links?.find((link) => link.from === from && link.to === to);
      return counted ?? idle;
    });
    super.draw({ ...scene, links });
    [...this.labels.children].forEach((label, i) => {
      const { from, to, erasure } = listed[i] ?? {}, isLink = i < listed.length;
      fill(label, {
        "data-link": isLink && `${from + 1},${to + 1}`,
        tabindex: isLink && 0,
        role: isLink && "slider",
        "aria-label": isLink && `erasure probability from ${from + 1} to ${to + 1}`,
        "aria-valuenow": isLink && erasure,
        "aria-valuemax": isLink && 1,
      });
    });
  }

  /** @override @param {import("./labels.js").Room} room @param {number[][][]} arrows */
  label(room, arrows) {
    const lines = arrows.map((arrow) => room.line(arrow)), chosen = String(this.editor.chosen());
    const { listed } = this, roomy = listed.length <= this.size[0] / 45;
    listed.forEach(({ from, to, erasure }, i) => {
      const odds = String(tidy(erasure, 3)), text = roomy ? `‹ ${odds} ›` : odds;
      // The width allows for two decimals, so that a label stays put while it is dragged.
      const size = [widthOf(odds.padEnd(4, "0")) + (roomy ? 14 : 0), 20];
      const marks = [
        "odds",
        this.scene.links?.[i].look ?? "counted",
        String([from + 1, to + 1]) === chosen && "selected",
      ];
      const look = marks.filter(Boolean).join(" hl-"), own = lines[i];
      const places = SPOTS.map((piece) => arrows[i][piece] ?? this.pixels[from]);
      room.place(text, places, { look, own, size, needed: true });
    });
    super.label(room, []);
  }

  /** Choose the link whose label an event is on, and return its erasure probability. @param {Event} event */
  take(event) {
    const link = /** @type {Element} */ (event.target).closest("[data-link]");
    if (!link) return null;
    const [from, to] = String(link.getAttribute("data-link")).split(",").map(Number);
    this.editor.choose([from, to]);
    const label = this.element.querySelector(`[data-link="${from},${to}"]`);
    /** @type {SVGElement} */ (label).focus({ preventScroll: true });
    return this.matrix[from - 1][to - 1];
  }

  /** @param {number} erasure */
  setting(erasure) {
    return this.editor.edit(Number(Math.min(Math.max(erasure, 0), 1).toFixed(2)));
  }

  /** @param {KeyboardEvent} event */
  slide(event) {
    const arrow = takeArrow(event), start = arrow && this.take(event);
    if (!arrow || start === null) return;
    this.card.change(this.setting(start + (arrow[0] + arrow[1]) * (event.shiftKey ? 0.1 : 0.01)));
  }

  /** @override @param {PointerEvent} down */
  grab(down) {
    const start = this.take(down), [startX] = pixelOf(this.element, down);
    if (start === null) return null;
    return {
      move: (/** @type {PointerEvent} */ event) => {
        const gone = pixelOf(this.element, event)[0] - startX;
        this.card.preview(this.setting(start + gone / WHOLE_DRAG));
      },
      end: () => this.card.before ? this.card.settle() : this.card.drawer.open("Settings"),
      cancel: () => this.card.cancel(),
    };
  }
}
