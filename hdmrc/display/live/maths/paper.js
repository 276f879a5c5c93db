// @ts-check
// The data of Figures 2 to 4, as in hdmrc/paper/_data.py.

import { cutsetBound, rateTable, snrOf } from "./channel.js";
import { longLineRate } from "./columns.js";
import { ifProven, maximin, upTo } from "./maximin.js";
import { bestSchedule } from "./schedule.js";

/** @typedef {import("./channel.js").Channel} Channel */

const CLOSE = 1e-6; // a comparison that is closer than this is left to exact arithmetic

export const STEP = 2;
export const PLACES = upTo(100 / STEP + 1).map((i) => STEP * i);

/**
 * @param {number[]} positions
 * @returns {import("./channel.js").Point[]}
 */
export const onLine = (positions) => positions.map((x) => [x, 0]);

/** @param {number} y2 @param {number} y3 @param {Channel} channel */
const fourNodes = (y2, y3, channel) => snrOf(onLine([0, y2, y3, 100]), channel);

/** The rate and the two bounds at one placement. @param {number[]} place @param {Channel} channel */
export function figure2Point([y2, y3], channel) {
  const snr = fourNodes(y2, y3, channel);
  return [maximin(rateTable(snr)), cutsetBound(snr, true), cutsetBound(snr)].map(ifProven);
}

/** The same on a grid, which is indexed by node 2's place and then node 3's. @param {Channel} channel */
export function figure2Data(channel) {
  const snr = PLACES.map((y2) => PLACES.map((y3) => fourNodes(y2, y3, channel)));
  /** Swapping the relays leaves a bound as it was. @param {boolean} asPrinted */
  const bound = (asPrinted) => {
    const half = snr.map((row, i) =>
      row.slice(0, i + 1).map((net) => ifProven(cutsetBound(net, asPrinted)))
    );
    return snr.map((row, i) => row.map((_, j) => half[i][j] ?? half[j][i]));
  };
  const rate = snr.map((row) => row.map((net) => ifProven(maximin(rateTable(net)))));
  return { rate, printed: bound(true), corrected: bound(false) };
}

/**
 * The size of the bottleneck, by Appendix D's cases, which are quicker than the exact solver.
 * Letters name rates, as in hdmrc/_scheduling/four_node.py.
 * @param {import("./channel.js").Snr} snr
 */
function bottleneckOfFour(snr) {
  const [[a, b, d], [, , e], [, c, f]] = rateTable(snr);
  // The faster relay transmits until it is down to the slower one's rate. Is node 4 then above it?
  const lead = a < b ? (a * d + (b - a) * e) / (a * b) : (c * d + (a - b) * f) / (a * c);
  if (Math.min(Math.abs(lead - 1), Math.abs(a / b - 1)) < CLOSE) {
    return bestSchedule(snr).bottleneck;
  }
  if (lead < 1) return 3;
  return a < b ? 1 : 2;
}

/** @param {Channel} channel */
export const figure3aData = (channel) =>
  PLACES.map((y2) => PLACES.map((y3) => bottleneckOfFour(fourNodes(y2, y3, channel))));

/**
 * Where node 2 alone is the bottleneck, a whole interval of p(LL) is optimal. This is its middle.
 * @param {number} y2
 * @param {number} y3
 * @param {Channel} channel
 */
export function figure3bPoint(y2, y3, channel) {
  const { table, mixture, value, bottleneck } = bestSchedule(fourNodes(y2, y3, channel));
  if (bottleneck > 1) return { mixture, value, bottleneck };
  const [[a, b, d], [, , e]] = table;
  const middle = (a / b + (d < a ? (e - a) / (e - d) : 1)) / 2;
  return { mixture: [middle, 1 - middle, 0, 0], value, bottleneck };
}

/** Figure 4's two lines. @type {Record<string, (nodes: number) => number[]>} */
export const LINES = {
  growing: (nodes) => upTo(nodes).map((i) => i + 1),
  fixed: (nodes) => upTo(nodes).map((i) => 20 * (i + 1) / (nodes - 1)),
};

/**
 * Append the half-duplex rate of each length of a line, from two nodes up, yielding as it works.
 * @param {number[]} rates
 * @param {string} line
 * @param {number} longest
 * @param {Channel} channel
 * @returns {Generator<undefined, number[]>}
 */
export function* fillLine(rates, line, longest, channel) {
  for (let nodes = 2, used = /** @type {number[]} */ ([]); nodes <= longest; nodes++) {
    const best = yield* longLineRate(snrOf(onLine(LINES[line](nodes)), channel), used);
    rates.push(ifProven(best));
    used = best.used;
  }
  return rates;
}
