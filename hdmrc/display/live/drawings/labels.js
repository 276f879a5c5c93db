// @ts-check
// Finding room for labels, so that none lies on a line or on another.

import { fill, holdCount, say, svg } from "../core/dom.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Patch About its centre. */
/** @typedef {Patch & {text: string, look: string}} Label */

export const LINE_HEIGHT = 17; // pixels
const GRAIN = 4; // pixels between the points that stand for a line
const BURIED = 1000; // what it costs to cover a patch, against 1 for each point of a line

/** Generous, so that it holds in any common font. @param {string} text */
export const widthOf = (text) =>
  4 + 6.8 * text.length + 1.2 * (text.match(/[\d%A-Z]/g)?.length ?? 0) +
  4 * (text.match(/[mw]/g)?.length ?? 0);

/** @param {Patch} a @param {Patch} b */
export const overlap = (a, b) =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

export class Room {
  /** @param {number[]} edges The left, top, right and bottom of where labels may go. */
  constructor(edges) {
    this.edges = edges;
    /** @type {number[][][]} */
    this.lines = [];
    /** @type {Patch[]} */
    this.taken = [];
    /** @type {Label[]} */
    this.labels = [];
  }

  /** Keep labels off a line. Returns it, for a label that belongs on it. @param {number[][]} points */
  line(points) {
    const dense = points.slice(1).flatMap(([x, y], i) => {
      const [fromX, fromY] = points[i], steps = Math.ceil(Math.hypot(x - fromX, y - fromY) / GRAIN);
      return Array.from({ length: Math.min(steps, 500) + 1 }, (_, step) => {
        const way = step / Math.min(steps, 500);
        return [fromX + way * (x - fromX), fromY + way * (y - fromY)];
      });
    });
    this.lines.push(dense);
    return dense;
  }

  /** Keep labels off a round mark. @param {number[]} centre @param {number} radius */
  disc([x, y], radius) {
    this.taken.push({ x, y, width: 2 * radius, height: 2 * radius });
  }

  /** How much a patch would cover, or at least `enough`. @param {Patch} patch @param {number} enough @param {number[][]} [own] */
  cost(patch, enough, own) {
    const [left, top, right, bottom] = this.edges, { x, y } = patch;
    const [across, down] = [patch.width / 2, patch.height / 2];
    if (x - across < left || x + across > right || y - down < top || y + down > bottom) {
      return Infinity;
    }
    let cost = BURIED * this.taken.filter((other) => overlap(patch, other)).length;
    for (const line of this.lines) {
      if (cost >= enough) break;
      if (line === own) continue;
      for (const [u, v] of line) {
        if (Math.abs(u - x) < across + 1 && Math.abs(v - y) < down + 1) cost++;
      }
    }
    return cost;
  }

  /**
   * Put a label at the first of these places that is clear. If none is, it is left out.
   * @param {string} text
   * @param {number[][]} places
   * @param {object} [options]
   * @param {string} [options.look]
   * @param {number[][]} [options.own] A line that it may cover.
   * @param {number[]} [options.size] Its width and height, if it is more than its text.
   * @param {boolean} [options.needed] Then it takes the least bad place, and is never left out.
   */
  place(text, places, { look = "name", own, size, needed = false } = {}) {
    const [width, height] = size ?? [widthOf(text), LINE_HEIGHT];
    let least = needed ? Infinity : 1, chosen = needed ? places[0] : null;
    for (const [x, y] of places) {
      const cost = this.cost({ x, y, width, height }, least, own);
      if (cost < least) [least, chosen] = [cost, [x, y]];
      if (!cost) break;
    }
    if (!chosen) return null;
    const label = { x: chosen[0], y: chosen[1], width, height, text, look };
    this.taken.push(label);
    this.labels.push(label);
    return label;
  }

  /**
   * Name a point, from just far enough off it. Below is best.
   * @param {string} text
   * @param {number[]} point
   * @param {number} gap
   * @param {string} [look]
   */
  beside(text, [x, y], gap, look) {
    const side = widthOf(text) / 2, down = gap + LINE_HEIGHT / 2;
    const shifts = [[0, down], [0, -down], [-side - gap, 0], [side + gap, 0]];
    for (const across of [side / 2, side + gap / 2].flatMap((shift) => [shift, -shift])) {
      shifts.push([across, down], [across, -down]);
    }
    const [least, most] = [this.edges[0] + side + 0.1, this.edges[2] - side - 0.1];
    const places = shifts.map(([dx, dy]) => [Math.min(Math.max(x + dx, least), most), y + dy]);
    return this.place(text, places, { look });
  }

  /** A label's look says whether its backing shows. @param {SVGElement} group */
  draw(group = svg("g")) {
    fill(group, { class: "hl-labels", translate: "no" });
    const make = () => svg("g", {}, svg("rect"), svg("text", { y: 4.5 }));
    holdCount(group, this.labels.length, make).forEach((element, i) => {
      const { x, y, width, height, text, look } = this.labels[i];
      fill(element, {
        class: `hl-${look}`,
        transform: `translate(${x.toFixed(1)},${y.toFixed(1)})`,
      });
      fill(element.children[0], { x: -width / 2, y: -height / 2, width, height, rx: height / 2 });
      say(element.children[1], text);
    });
    return group;
  }
}
