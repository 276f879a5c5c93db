// @ts-check
// What lies under a drawing: the sides of a fence, or the bands between contours.

import { upTo } from "../maths/maximin.js";
import { svg, ticks } from "../core/dom.js";
import { contours, outline } from "./contours.js";
import { LINE_HEIGHT, widthOf } from "./labels.js";

/** @typedef {import("./labels.js").Room} Room */
/** @typedef {{nodes: number[], look: string, names: string[]}} Side The first name that fits is shown. */

const MESH = 7; // pixels
const SHADE = [4, 62]; // per cent of colour in the lowest band and in the highest

/** A function's values over a drawing and a little beyond, and the pixel of a place in that grid. @param {number[]} size @param {(x: number, y: number) => number} at */
export function sampled(size, at) {
  const [columns, rows] = size.map((length) => upTo(Math.ceil(length / MESH) + 3));
  /** @param {number[]} place */
  const pixel = ([i, j]) => [MESH * (i - 1), MESH * (j - 1)];
  return { values: columns.map((i) => rows.map((j) => at(MESH * (i - 1), MESH * (j - 1)))), pixel };
}

/**
 * The ground that is nearer to a side's nodes than to the others, with a smooth edge.
 * @param {Side} side
 * @param {number[][]} pixels Of all the nodes.
 * @param {number[]} size
 * @param {Room} room
 * @returns Its shape, and a function that names it once the more important labels have their places.
 */
export function ground({ nodes, look, names }, pixels, size, room) {
  const inside = pixels.map((_, node) => nodes.includes(node));
  const { values, pixel } = sampled(size, (x, y) => {
    let ours = 0, theirs = 0;
    pixels.forEach(([u, v], node) => {
      const square = 1 + (x - u) * (x - u) + (y - v) * (y - v),
        pull = 1 / (square * square * square);
      if (inside[node]) ours += pull;
      else theirs += pull;
    });
    return Math.min(Math.log(ours / theirs), 99);
  });
  const lines = contours(values, 0).map((line) => line.map(pixel));
  for (const line of lines) room.line([...line, line[0]]);

  function name() {
    /** @type {number[][]} */
    const places = [];
    values.forEach((column, i) =>
      column.forEach((value, j) => value > 0 && i % 2 && places.push(pixel([i, j])))
    );
    // Above or below its first node, as the side lies, and well clear of it.
    const [x, y] = pixels[nodes[0]], lean = places.reduce((sum, [, v]) => sum + v - y, 0);
    /** @param {number[]} place */
    const far = ([u, v]) => (u - x) ** 2 + (v - y - (lean > 0 ? 75 : -75)) ** 2;
    places.sort((a, b) => far(a) - far(b));
    names.some((text) => room.place(text, places, { look: `side hl-${look}` }));
  }
  return { shape: svg("path", { class: `hl-ground hl-${look}`, d: outline(lines) }), name };
}

/**
 * A band between each two round levels of a grid's own values. What is not proven stays blank.
 * @param {number[][]} values
 * @param {(place: number[]) => number[]} pixel
 * @param {number} count About how many.
 * @param {number} [floor] Nothing below this is shaded.
 */
export function bands(values, pixel, count, floor = -Infinity) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values.flat()) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  low = Math.max(low, floor);
  const varies = high - low > 1e-7 * Math.abs(high);
  const levels = [low, ...varies ? ticks(low, high, count).filter((level) => level > low) : []];
  const lines = levels.map((level) => contours(values, level).map((line) => line.map(pixel)));
  const shapes = lines.map((loops, i) => {
    const shade = SHADE[0] + (SHADE[1] - SHADE[0]) * i / Math.max(levels.length - 1, 1);
    return svg("path", { class: "hl-band", style: `--hl-share:${shade}%`, d: outline(loops) });
  });

  /** Write each level on its line, as near as can be to a point. @param {Room} room @param {(level: number) => string} textOf @param {number[]} near */
  function name(room, textOf, [x, y]) {
    const stride = Math.ceil(levels.length / ((room.edges[2] - room.edges[0]) / 55));
    for (let i = levels.length - 1; i >= (low === floor ? 0 : 1); i -= stride) {
      const text = textOf(levels[i]), size = [widthOf(text) + 2, LINE_HEIGHT];
      const places = lines[i].flat()
        .sort(([u, v], [s, t]) => Math.hypot(u - x, v - y) - Math.hypot(s - x, t - y));
      room.place(text, places, { look: "level", size });
    }
  }
  return { shapes, name };
}
