// @ts-check
// A pair of axes, with a cursor that the pointer or the arrow keys move.

import { box, fill, givenHeight, html, pixelOf, svg, takeArrow } from "../core/dom.js";
import { labelledTicks, LETTER, shareAlong, valueAlong } from "./axis.js";

/** @typedef {import("./axis.js").Axis} Axis */

const LEFT = 58, RIGHT = 14, TOP = 10, BOTTOM = 42; // pixels: the least margins

export class Chart {
  /**
   * @param {string} name
   * @param {Axis} across
   * @param {Axis} up
   * @param {number} shape The height, as a share of the width.
   */
  constructor(name, across, up, shape) {
    this.across = across;
    this.up = up;
    this.shape = shape;
    this.width = this.height = 1;
    this.left = LEFT;
    this.cursor = svg("g", { class: "hl-cursor" });
    this.name = name;
    this.element = svg("svg", { class: "hl-chart", role: "img", "aria-label": name });
  }

  /** @param {number} value */
  x(value) {
    return this.left + this.width * shareAlong(this.across, value);
  }

  /** @param {number} value */
  y(value) {
    return TOP + this.height * (1 - shareAlong(this.up, value));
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

  /** Draw the axes round what `contents` makes, once the size is known. @param {() => Node[]} contents */
  draw(contents) {
    const whole = this.element.clientWidth || 420, given = givenHeight(this.element);
    const natural = Math.max((whole - LEFT - RIGHT) * this.shape, 190);
    this.height = given ? given - TOP - BOTTOM : natural;
    const rows = labelledTicks(this.up, this.height, () => 20);
    this.left = Math.max(LEFT, ...rows.map(({ text }) => 24 + LETTER * text.length));
    this.width = whole - this.left - RIGHT;
    const columns = labelledTicks(this.across, this.width, (text) => 10 + LETTER * text.length);
    for (const { value, text } of columns) { // none may be cut off
      this.width -= Math.max(this.x(value) + LETTER * text.length / 2 - whole, 0);
    }

    const { left } = this, foot = TOP + this.height, height = foot + BOTTOM;
    const turned = `translate(12,${TOP + this.height / 2})rotate(-90)`;
    const axes = svg(
      "g",
      { "aria-hidden": true, "text-anchor": "middle" },
      svg("path", { class: "hl-axis", d: `M${left},${TOP}V${foot}h${this.width}` }),
      svg("text", { x: left + this.width / 2, y: foot + 36 }, this.across.label),
      svg("text", { transform: turned }, this.up.label),
    );
    for (const { value, text } of columns) {
      axes.append(svg("path", { class: "hl-axis", d: `M${this.x(value)},${foot}v4` }));
      axes.append(svg("text", { x: this.x(value), y: foot + 18 }, text));
    }
    for (const { value, text } of rows) {
      axes.append(svg("path", { class: "hl-axis", d: `M${left},${this.y(value)}h-4` }));
      axes.append(svg("text", { x: left - 7, y: this.y(value) + 4, "text-anchor": "end" }, text));
    }
    // Paper is narrower than the screen. There the view box shrinks what was drawn.
    fill(this.element, { height, viewBox: `0 0 ${whole} ${height}` });
    this.element.replaceChildren(...contents(), axes, this.cursor);
  }

  /** A line at x, or a ring at x and y. @param {number} x @param {number} [y] */
  mark(x, y) {
    const shape = y === undefined
      ? svg("path", { d: `M${this.x(x)},${TOP}v${this.height}` })
      : svg("circle", { cx: this.x(x), cy: this.y(y), r: 6 });
    this.cursor.replaceChildren(shape, shape.cloneNode()); // light under dark, to show on any colour
  }

  /**
   * A hover only looks at a place, and the cursor then goes back to the one that is chosen.
   * @param {object} on
   * @param {() => number[]} on.chosen
   * @param {(place: number[]) => void} on.look
   * @param {(place: number[]) => void} on.choose Called on a click or an arrow key.
   * @param {() => void} on.open Called on Enter.
   */
  listen({ chosen, look, choose, open }) {
    const axes = [this.across, this.up];
    /** @param {number[]} place */
    const snapped = (place) =>
      axes.map(({ low, high, step = 1 }, i) => {
        const first = Math.ceil(low / step), last = Math.floor(high / step);
        return step * Math.min(Math.max(Math.round(place[i] / step), first), last) || 0;
      });
    /** @param {MouseEvent} event */
    const under = (event) => {
      const place = this.placeOf(event);
      const inside = axes.every(({ low, high }, i) => {
        const slack = (high - low) / 100;
        return place[i] >= low - slack && place[i] <= high + slack;
      });
      return inside ? snapped(place) : null;
    };
    fill(this.element, {
      role: "application",
      "aria-label": `${this.name}. The arrow keys move the cursor.`,
      tabindex: 0,
      pointermove: (event) => look(under(event) ?? chosen()),
      pointerleave: () => look(chosen()),
      click(event) {
        const place = under(event);
        if (place) choose(place);
      },
      keydown(event) {
        const arrow = takeArrow(event);
        if (arrow) choose(snapped(chosen().map((at, i) => at + arrow[i] * (axes[i].step ?? 1))));
        if (event.key !== "Enter") return;
        event.preventDefault();
        event.stopPropagation();
        open();
      },
    });
  }
}

/** @param {(Node | string)[][]} entries */
export const legend = (entries) =>
  box("row hl-legend", ...entries.map((entry) => html("span", {}, ...entry)));
