// @ts-check
// Where to draw nodes that would hide each other.

import { overlap, widthOf } from "./labels.js";

const DISC = 30, NAME = 22; // pixels: a disc with its ring, and the name below it
const ASIDE = 32, UP = 26;

/** The shifts to try, least first. A row of nodes has most room above. */
const SHIFTS = [0, 1, -1, 2, -2, 3, -3, 4, -4]
  .flatMap((column) => [0, 2, -2, 3, -3, 4, -4].map((row) => [ASIDE * column, -UP * row]))
  .sort(([x1, y1], [x2, y2]) => Math.hypot(2 * x1, y1) - Math.hypot(2 * x2, y2));

/** @typedef {import("./labels.js").Patch} Patch */

/** What a node covers: its disc, and its name. @param {number[]} pixel @param {string} name */
function patches([x, y], name) {
  const disc = { x, y, width: DISC, height: DISC };
  const label = { x, y: y + (DISC + NAME) / 2, width: widthOf(name), height: NAME };
  return name ? [disc, label] : [disc];
}

/**
 * The level shifts that just clear a disc, and do not pass it. They keep a row of nodes a row.
 * @param {number[]} pixel
 * @param {Patch[]} discs
 */
function slides(pixel, discs) {
  const [own] = patches(pixel, "");
  return discs.filter((disc) => overlap(own, disc)).flatMap(({ x }) => {
    const sides = own.x === x ? [1, -1] : [Math.sign(own.x - x)];
    return sides.map((side) => [x + side * (DISC + 0.1) - own.x, 0]);
  });
}

/**
 * How far to shift each node so that all can be seen. Those with names choose first.
 * @param {number[][]} pixels
 * @param {string[]} names
 * @param {import("./view.js").View} view
 */
export function spread(pixels, names, view) {
  const order = [...pixels.keys()].sort((i, k) => Number(!names[i]) - Number(!names[k]));
  const shifts = pixels.map(() => SHIFTS[0]);
  /** @type {Patch[]} */
  const taken = [], discs = [];
  for (const node of order) {
    const [x, y] = pixels[node];
    for (const [dx, dy] of [...slides([x, y], discs), ...SHIFTS]) {
      const place = [x + dx, y + dy], wanted = patches(place, names[node]);
      const hidden = wanted.some((patch) => taken.some((other) => overlap(patch, other)));
      if (hidden || !view.holds(place)) continue;
      shifts[node] = [dx, dy];
      taken.push(...wanted);
      discs.push(wanted[0]);
      break;
    }
  }
  return shifts;
}
