// @ts-check
// A pair of axes, with a cursor that the pointer or the arrow keys move.

import { draggable } from "../controls/gesture.js";
import { box, fill, pixelOf, svg, takeArrow, tidy } from "../core/dom.js";
import { labelledTicks, LETTER, shareAlong, valueAlong } from "./axis.js";
import { Room } from "./labels.js";

/** @typedef {import("./axis.js").Axis} Axis */

const LEFT = 32, RIGHT = 10, TOP = 8, BOTTOM = 23; // pixels: the least margins

export class Chart {
  /** The axes' titles are text of the page, which wraps. @param {string} name @param {Axis} across @param {Axis} up */
  constructor(name, across, up) {
    this.across = across;
    this.up = up;
    this.width = this.height = 1;
    this.left = LEFT;
    /** Room at the right, for labels. */
    this.right = RIGHT;
    this.cursor = svg("g", { class: "hl-cursor" });
    this.name = name;
    this.element = svg("svg", { class: "hl-chart", role: "img", "aria-label": name });
    this.panel = box(
      "panel hl-plot",
      box("up", up.label),
      this.element,
      box("across", across.label),
    );
  }

  /** @param {number} value */
  x(value) {
    return this.left + this.width * shareAlong(this.across, value);
  }

  /** @param {number} value */
  y(value) {
    return TOP + this.height * (1 - shareAlong(this.up, value));
  }

  /** @param {number[]} point */
  pixel([x, y]) {
    return [this.x(x), this.y(y)];
  }

  /** The values on the two axes under a pointer. @param {MouseEvent} event */
  placeOf(event) {
    const [right, down] = pixelOf(this.element, event);
    const x = (right - this.left) / this.width, y = 1 - (down - TOP) / this.height;
    return [valueAlong(this.across, x), valueAlong(this.up, y)];
  }

  /** A path's data. It breaks at a value that is missing. @param {number[][]} points */
  through(points) {
    return points.map(([x, y], i) =>
      Number.isNaN(y)
        ? ""
        : `${i && !Number.isNaN(points[i - 1][1]) ? "L" : "M"}${this.x(x)},${this.y(y)}`
    ).join("");
  }

  /** Draw the axes round what `contents` makes and labels, once the size is known. @param {(room: Room) => Node[]} contents */
  draw(contents) {
    const whole = this.element.clientWidth || 420, height = this.element.clientHeight || 260;
    this.height = height - TOP - BOTTOM;
    const rows = labelledTicks(this.up, this.height, () => 20);
    this.left = Math.max(LEFT, ...rows.map(({ text }) => 9 + LETTER * text.length));
    this.width = whole - this.left - this.right;
    const columns = labelledTicks(this.across, this.width, (text) => 16 + LETTER * text.length);
    for (const { value, text } of columns) { // none may be cut off
      this.width -= Math.max(this.x(value) + LETTER * text.length / 2 - whole, 0);
    }

    const { left } = this, foot = TOP + this.height;
    const marks = [
      ...columns.map(({ value }) => `M${this.x(value)},${foot}v4`),
      ...rows.map(({ value }) => `M${left},${this.y(value)}h-4`),
    ];
    const axes = svg(
      "g",
      { class: "hl-scales", "aria-hidden": true },
      svg("path", {
        class: "hl-axis",
        d: `M${left},${TOP}V${foot}h${this.width}${marks.join("")}`,
      }),
      ...columns.map(({ value, text }) =>
        svg("text", { x: this.x(value), y: foot + 19, "text-anchor": "middle" }, text)
      ),
      ...rows.map(({ value, text }) =>
        svg("text", { x: left - 7, y: this.y(value) + 4, "text-anchor": "end" }, text)
      ),
    );
    const room = new Room([left + 1, 0, whole, foot - 1]), drawn = contents(room);
    // Paper is narrower than the screen. There the view box shrinks what was drawn.
    fill(this.element, { viewBox: `0 0 ${whole} ${height}` });
    this.element.replaceChildren(...drawn, axes, this.cursor, room.draw());
  }

  /** A line at x, or a ring at x and y. @param {number} x @param {number} [y] */
  mark(x, y) {
    const shape = y === undefined
      ? svg("path", { d: `M${this.x(x)},${this.y(0)}V${this.y(this.up.cap ?? this.up.high)}` })
      : svg("circle", { cx: this.x(x), cy: this.y(y), r: 7 });
    this.cursor.replaceChildren(shape, shape.cloneNode()); // light under dark, to show on any colour
  }

  /**
   * A hover only looks at a place, and the cursor then goes back to the one that is chosen.
   * @param {import("../core/frame.js").Frame} frame
   * @param {object} on
   * @param {() => number[]} on.chosen
   * @param {(place: number[]) => object} on.edit For a click, a drag or an arrow key.
   * @param {(place: number[]) => void} [on.look]
   * @param {() => unknown} [on.open] Called on Enter.
   */
  listen(frame, { chosen, edit, look, open }) {
    /** @param {number[]} place */
    const snapped = (place) =>
      [this.across, this.up].map(({ low, high, step = 1 }, i) => {
        const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
        const steps = Math.min(Math.max(Math.round(place[i] / step), first), last);
        return Math.min(tidy(step * steps), high) || 0;
      });
    /** @param {MouseEvent} event */
    const move = (event) => frame.preview(edit(snapped(this.placeOf(event))));
    draggable(this.element, (down) => {
      this.element.focus({ preventScroll: true });
      if (down.pointerType === "mouse") move(down);
      const end = () => {
        if (!frame.before) move(down);
        frame.settle();
      };
      return { move, end, cancel: () => frame.cancel() };
    });
    fill(this.element, {
      role: "application",
      "aria-label": `${this.name}. The arrow keys move the cursor.`,
      tabindex: 0,
      pointermove: (event) => frame.before || look?.(snapped(this.placeOf(event))),
      pointerleave: () => look?.(chosen()),
      keydown: (event) => {
        const arrow = takeArrow(event), steps = [this.across.step, this.up.step];
        if (arrow) {
          frame.change(edit(snapped(chosen().map((at, i) => at + arrow[i] * (steps[i] ?? 1)))));
        }
        if (event.key !== "Enter") return;
        event.preventDefault();
        event.stopPropagation();
        open?.();
      },
    });
  }
}
