// @ts-check
// The arrows between the nodes of a map.

import { gamma, transmits } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { fill, holdCount, svg } from "../core/dom.js";

export const RADIUS = 14; // of a node, in pixels
export const PIECES = 20; // of an arrow's shaft, as labels see it
const BENDS = [0, 0.12, 0.2, 0.3, 0.42, 0.56]; // an arrow takes the least that clears other nodes

/** @typedef {{from: number, to: number, width: number, look?: string}} Arrow */

/**
 * The decoding order, or who is heard by whom in a state.
 * @param {import("../maths/channel.js").Snr} snr
 * @param {number | null} state
 * @param {number[]} silent
 * @returns {Arrow[]}
 */
function linksOf(snr, state, silent) {
  if (state === null) {
    return snr.slice(1).map((_, i) => ({ from: i, to: i + 1, width: 1.5 }));
  }
  const links = [];
  for (let to = 1; to < snr.length; to++) {
    if (transmits(state, to, snr.length)) continue;
    for (let from = 0; from < to; from++) {
      if (!transmits(state, from, snr.length) || silent.includes(from)) continue;
      links.push({ from, to, rate: gamma(snr[from][to]) });
    }
  }
  const strongest = Math.max(...links.map(({ rate }) => rate));
  return links.filter(({ rate }) => rate).map(({ from, to, rate }) => ({
    from,
    to,
    width: 0.5 + 3.5 * rate / strongest,
  }));
}

/**
 * A pixel some way from `start` towards `goal`, and then to one side.
 * @param {number[]} start
 * @param {number[]} goal
 * @param {number} distance
 */
export function towards([x, y], goal, distance, sideways = 0) {
  const length = Math.hypot(goal[0] - x, goal[1] - y) || 1;
  const u = (goal[0] - x) / length, v = (goal[1] - y) / length;
  return [x + u * distance - v * sideways, y + v * distance + u * sideways];
}

/** Pixels along a quadratic curve. @type {(...points: number[][]) => number[][]} */
const curve = (start, control, end) =>
  upTo(PIECES + 1).map((piece) => {
    const t = piece / PIECES;
    return control.map((c, axis) =>
      (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * c + t ** 2 * end[axis]
    );
  });

/**
 * Returns the pixels along each arrow, or none for one that is too short to draw.
 * @param {SVGElement} group
 * @param {number[][]} pixels Where the nodes are drawn.
 * @param {import("./plane.js").Scene} scene
 */
export function drawArrows(group, pixels, { snr, state = null, silent = [], links: given }) {
  const links = given ?? linksOf(snr, state, silent);
  const arrows = holdCount(group, links.length, () => svg("g", {}, svg("path"), svg("polygon")));
  return links.map(({ from, to, width, look }, i) => {
    const start = pixels[from], end = pixels[to], [[x1, y1], [x2, y2]] = [start, end];
    const twoWay = links.some((other) => other.from === to && other.to === from);
    const controls = BENDS.slice(Number(twoWay))
      .map((bend) => [(x1 + x2) / 2 + bend * (y2 - y1), (y1 + y2) / 2 - bend * (x2 - x1)]);
    const others = pixels.filter((_, node) => node !== from && node !== to);
    /** @param {number[]} control */
    const clear = (control) =>
      curve(start, control, end).every(([x, y]) =>
        others.every(([u, v]) => (x - u) ** 2 + (y - v) ** 2 > (RADIUS + 6) ** 2)
      );
    const control = controls.find(clear) ?? controls[3];
    const tip = RADIUS + 3, base = tip + 6 + width, wing = 2.5 + width;
    const drawn = Math.hypot(x2 - x1, y2 - y1) >= 3 * RADIUS;
    // Faint links are many, and must not bury the strong ones.
    const opacity = drawn ? Math.min(width / 1.5, 1) : 0;
    fill(arrows[i], { opacity, class: look ? `hl-${look}` : false });
    const [shaft, head] = arrows[i].children;
    const first = towards(start, control, tip), last = towards(end, control, base);
    fill(shaft, { d: `M${first}Q${control} ${last}`, "stroke-width": width });
    const corners = [[base, wing], [tip, 0], [base, -wing]]
      .map(([back, side]) => towards(end, control, back, side));
    fill(head, { points: corners.join(" ") });
    return drawn ? [...curve(first, control, last), ...corners] : [];
  });
}
