// @ts-check
// The part of the plane that a map shows, and its scales.

import { ticks } from "../core/dom.js";
import { widthOf } from "./labels.js";

/** @typedef {import("../maths/channel.js").Point} Point */

const MARGIN = 44, EDGE = 14; // pixels
const TOO_SMALL = 2.5; // zoom in once the nodes could be spread this many times wider

export class View {
  /** The closest view that holds these points. @param {Point[]} points @param {number[]} size */
  constructor(points, [width, height]) {
    const [across, up] = [0, 1].map((axis) => {
      const values = points.map((point) => Number(point[axis]));
      const low = Math.min(...values), high = Math.max(...values);
      return { middle: (low + high) / 2, span: Math.max(high - low, 1) };
    });
    this.width = width;
    this.height = height;
    this.scale = Math.min(
      (0.96 * width - 2 * MARGIN) / across.span,
      (height - 2 * MARGIN) / up.span,
    );
    this.left = across.middle - width / 2 / this.scale;
    this.top = up.middle + height / 2 / this.scale;
  }

  /** @param {Point} point */
  pixel([x, y]) {
    return [(x - this.left) * this.scale, (this.top - y) * this.scale];
  }

  /** The point at a pixel, or the nearest one on the map. @param {number[]} pixel */
  point([x, y]) {
    const across = Math.min(Math.max(x, 2), this.width - 2);
    const down = Math.min(Math.max(y, 2), this.height - 2);
    return [this.left + across / this.scale, this.top - down / this.scale];
  }

  /** @param {number[]} pixel */
  holds([x, y]) {
    return x > EDGE && x < this.width - EDGE && y > EDGE && y < this.height - EDGE;
  }

  /** Whether it still shows these points, and shows them large enough. @param {Point[]} points */
  suits(points) {
    const closest = new View(points, [this.width, this.height]);
    const inside = points.every((point) => this.holds(this.pixel(point)));
    return inside && closest.scale < TOO_SMALL * this.scale;
  }

  /**
   * Write round values of x along the foot, and of y up the left edge, where there is room.
   * Returns a path's data for their ticks.
   * @param {import("./labels.js").Room} room
   */
  scales(room) {
    const { width, height } = this;
    const [left, top] = this.point([20, 12]),
      [right, bottom] = this.point([width - 20, height - 36]);
    const digitCount = Math.max(Math.abs(left), Math.abs(right)).toFixed().length;
    const across = ticks(left, right, (width - 40) / (44 + 8 * digitCount)).map((value) => {
      const [x] = this.pixel([value, 0]);
      return room.place(String(value), [[x, height - 14]], { look: "tick" }) &&
        `M${x} ${height}v-5`;
    });
    const up = ticks(bottom, top, (height - 48) / 50).map((value) => {
      const [, y] = this.pixel([0, value]), x = 6 + widthOf(String(value)) / 2;
      return room.place(String(value), [[x, y]], { look: "tick" }) && `M0 ${y}h5`;
    });
    return [...across, ...up].filter(Boolean).join("");
  }
}
