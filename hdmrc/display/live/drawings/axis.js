// @ts-check
// One axis of a chart: where a value lies along it, and which values are written beside it.

import { roundStep, ticks, tidy } from "../core/dom.js";

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {number} low
 * @property {number} high
 * @property {number} [step] Between the places that the cursor can take.
 * @property {number} [cap] Where the cursor's line ends, if below `high`.
 * @property {boolean} [log]
 * @property {boolean} [whole] Whether only whole numbers get a tick.
 */

export const LETTER = 7.6; // pixels: the width of a digit in the widest common font
const PADDING = 0.04; // of the values' span, at each end
const FLAT = 1e-7; // a smaller span, as a share of the values, is within the solvers' accuracy

/** The ends, on the scale along which they are evenly spaced. @param {Axis} axis */
const ends = ({ low, high, log }) => log ? [low, high].map(Math.log10) : [low, high];

/** From 0 at the low end to 1 at the high. @param {Axis} axis @param {number} value */
export function shareAlong(axis, value) {
  const [from, to] = ends(axis);
  return ((axis.log ? Math.log10(value) : value) - from) / (to - from);
}

/** The inverse. @param {Axis} axis @param {number} share */
export function valueAlong(axis, share) {
  const [from, to] = ends(axis), place = from + share * (to - from);
  return axis.log ? 10 ** place : place;
}

/**
 * An axis with room for these values, but for those that are NaN.
 * @param {string} label
 * @param {number[]} values
 * @param {boolean} log
 * @returns {Axis}
 */
export function axisFor(label, values, log) {
  const known = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const axis = { label, log, low: known[0] ?? 1, high: known.at(-1) ?? 1 };
  const [from, to] = ends(axis), size = Math.max(Math.abs(from), Math.abs(to), Number(log));
  const flat = to - from <= FLAT * size;
  const room = !flat ? PADDING * (to - from) : log || !size ? 1 : size / 10;
  const [low, high] = [from - room, to + room].map((end) => log ? 10 ** end : end);
  return { label, log, low, high, whole: !flat && !log && known.every(Number.isInteger) };
}

/** @param {number} value */
const isLong = (value) => Math.abs(value) >= 1e5 || (value !== 0 && Math.abs(value) < 1e-3);

/** Round values, about `count` of them at most. @param {Axis} axis @param {number} count */
function roundValues(axis, count) {
  const { low, high, log } = axis, [from, to] = ends(axis);
  if (!log || to - from < 1) return ticks(low, high, count);
  const stride = Math.max(roundStep((to - from) / count), 1), values = [];
  const factors = to - from < Math.max(count / 3, 2) ? [1, 2, 5] : [1];
  for (let power = stride * Math.floor(from / stride); power <= to; power += stride) {
    values.push(...factors.map((factor) => tidy(factor * 10 ** power)));
  }
  return values.filter((value) => value >= low && value <= high);
}

/**
 * As many ticks as there is room for, each with its text.
 * @param {Axis} axis
 * @param {number} length In pixels.
 * @param {(text: string) => number} room The pixels along the axis that a tick needs.
 */
export function labelledTicks(axis, length, room) {
  /** @type {{value: number, text: string}[]} */
  let finest = [];
  for (let count = Math.max(Math.floor(length / 34), 5); count; count--) {
    const values = roundValues(axis, count).filter((value) => !axis.whole || !(value % 1));
    if (values.length < 2) break;
    const allLong = !axis.log && values.some(isLong); // evenly spaced values are written alike
    const marks = values.map((value) => {
      const exponent = isLong(value) || (allLong && value);
      return { value, text: exponent ? value.toExponential().replace("+", "") : String(value) };
    });
    const crowded = marks.slice(1).some(({ value, text }, i) => {
      const apart = length * (shareAlong(axis, value) - shareAlong(axis, values[i]));
      return apart < (room(text) + room(marks[i].text)) / 2;
    });
    if (!crowded) return marks;
    if (!finest.length) finest = marks;
  }
  return finest.filter((_, i) => i === 0 || i === finest.length - 1); // two can show a scale
}
