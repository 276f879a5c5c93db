// @ts-check
// The arrows between the nodes of a map.

import { gamma, transmits } from "../maths/channel.js";
import { fill, holdCount, svg } from "../core/dom.js";

export const RADIUS = 13; // of a node, in pixels
const BEND = 0.18; // so that the links of nodes in a row do not hide each other

/** @typedef {{from: number, to: number, width: number, dashed?: boolean}} Arrow */

/**
 * The decoding order, or who is heard by whom in a state.
 * @param {import("../maths/channel.js").Snr} snr
 * @param {number | null} state
 * @param {number[]} silent
 * @returns {Arrow[]}
 */
function linksOf(snr, state, silent) {
  if (state === null) return snr.slice(1).map((_, i) => ({ from: i, to: i + 1, width: 1.5 }));
  const links = [];
  for (let to = 1; to < snr.length; to++) {
    if (transmits(state, to, snr.length)) continue;
    for (let from = 0; from < to; from++) {
      if (!transmits(state, from, snr.length) || silent.includes(from)) continue;
      links.push({ from, to, rate: gamma(snr[from][to]) });
    }
  }
  const strongest = Math.max(...links.map(({ rate }) => rate));
  return links.map(({ from, to, rate }) => ({ from, to, width: 0.5 + 3.5 * rate / strongest }));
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

/** The control point of a bent arrow. @type {(start: number[], end: number[], bend: number) => number[]} */
const controlOf = (
  [x1, y1],
  [x2, y2],
  bend,
) => [(x1 + x2) / 2 + bend * (y2 - y1), (y1 + y2) / 2 - bend * (x2 - x1)];

/** The pixel a share of the way along a bent arrow. @type {(start: number[], end: number[], share: number) => number[]} */
export const along = (start, end, t) =>
  controlOf(start, end, BEND)
    .map((control, i) => (1 - t) ** 2 * start[i] + 2 * t * (1 - t) * control + t ** 2 * end[i]);

/**
 * @param {SVGElement} group
 * @param {number[][]} pixels Where the nodes are drawn.
 * @param {import("./plane.js").Scene} scene
 */
export function drawArrows(group, pixels, { snr, state = null, silent = [], links: given }) {
  const bend = state === null && !given ? 0 : BEND;
  const links = (given ?? linksOf(snr, state, silent)).filter(({ from, to }) => {
    const [[x1, y1], [x2, y2]] = [pixels[from], pixels[to]];
    return Math.hypot(x2 - x1, y2 - y1) >= 3 * RADIUS;
  });
  const arrows = holdCount(group, links.length, () => svg("g", {}, svg("path"), svg("polygon")));
  links.forEach(({ from, to, width, dashed = false }, i) => {
    const start = pixels[from], end = pixels[to], control = controlOf(start, end, bend);
    const tip = RADIUS + 3, base = tip + 6 + width, wing = 2.5 + width;
    // Faint links are many, and must not bury the strong ones.
    fill(arrows[i], { opacity: Math.min(width / 1.5, 1), class: dashed && "hl-dashed" });
    const [shaft, head] = arrows[i].children;
    const d = `M${towards(start, control, tip)}Q${control} ${towards(end, control, base)}`;
    fill(shaft, { d, "stroke-width": width });
    const corners = [[tip, 0], [base, wing], [base, -wing]];
    const points = corners.map(([back, side]) => towards(end, control, back, side));
    fill(head, { points: points.join(" ") });
  });
}
