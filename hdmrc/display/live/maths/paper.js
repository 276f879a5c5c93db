// @ts-check
// The data of Figures 2 to 4, as in hdmrc/paper/_data.py.

import { cutsetBound, rateTable, snrOf } from "./channel.js";
import { longLineRate } from "./columns.js";
import { ifProven, maximin, upTo } from "./maximin.js";
import { bestSchedule } from "./schedule.js";

/**
 * The channel of a line. The relays' power and the destination's noise are given if they differ.
 * @typedef {import("./channel.js").Channel & Partial<Record<LineSetting, number>>} Channel
 * @typedef {"relay_power" | "destination_noise" | "length" | "spacing"} LineSetting
 */

const CLOSE = 1e-6; // a comparison that is closer than this is left to exact arithmetic

/** From end to end of the four nodes' line. @param {Channel} channel */
export const placesOf = ({ length = 100 }, steps = 50) =>
  upTo(steps + 1).map((i) => Math.min(i * (length / steps), length));

/** Nodes at these positions, each with its own power and noise. @param {number[]} positions @param {Channel} channel */
export function onLine(positions, { eta, kappa, relay_power, destination_noise, ...levels }) {
  const [power, noise] = [Number(levels.power), Number(levels.noise)], last = positions.length - 1;
  return {
    nodes: positions.map((x) => /** @type {import("./channel.js").Point} */ ([x, 0])),
    power: relay_power ? positions.map((_, i) => i ? relay_power : power) : power,
    noise: destination_noise
      ? positions.map((_, i) => i < last ? noise : destination_noise)
      : noise,
    eta,
    kappa,
  };
}

/** @param {number[]} positions @param {Channel} channel */
export function lineSnr(positions, channel) {
  const line = onLine(positions, channel);
  return snrOf(line.nodes, line);
}

/** @param {number} y2 @param {number} y3 @param {Channel} channel */
const fourNodes = (y2, y3, channel) => lineSnr([0, y2, y3, channel.length ?? 100], channel);

/** At every placement, by node 2's place and then node 3's. @param {Channel} channel */
function gridOf(channel) {
  const places = placesOf(channel), { nodes, ...radios } = onLine([0, 0, 0, places[50]], channel);
  return places.map((y2) =>
    places.map((y3) => snrOf([nodes[0], [y2, 0], [y3, 0], nodes[3]], radios))
  );
}

/** The rate and the two bounds at one placement. @param {number[]} place @param {Channel} channel */
export function figure2Point([y2, y3], channel) {
  const snr = fourNodes(y2, y3, channel);
  return [maximin(rateTable(snr)), cutsetBound(snr, true), cutsetBound(snr)].map(ifProven);
}

/** The same at every placement. @param {Channel} channel */
export function figure2Data(channel) {
  const snr = gridOf(channel);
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
 * Letters name rates, as in hdmrc/_algorithms/appendix_d.py.
 * @param {import("./channel.js").Snr} snr
 */
function bottleneckOfFour(snr) {
  const [[a, b, d], [, , e], [, c, f]] = rateTable(snr);
  // The faster relay transmits until it is down to the slower one's rate. Is node 4 then above it?
  const lead = a < b ? (a * d + (b - a) * e) / (a * b) : (c * d + (a - b) * f) / (a * c);
  if (Math.min(Math.abs(lead - 1), Math.abs(a / b - 1)) < CLOSE) {
    return bestSchedule(snr).bottleneck.length;
  }
  if (lead < 1) return 3;
  return a < b ? 1 : 2;
}

/** @param {Channel} channel */
export const figure3aData = (channel) => gridOf(channel).map((row) => row.map(bottleneckOfFour));

/**
 * Where node 2 alone is the bottleneck, a whole interval of p(LL) is optimal. This is its middle.
 * @param {number} y2
 * @param {number} y3
 * @param {Channel} channel
 */
export function figure3bPoint(y2, y3, channel) {
  const { table, mixture, value, bottleneck } = bestSchedule(fourNodes(y2, y3, channel));
  if (bottleneck.length > 1) return { mixture, value, bottleneck };
  const [[a, b, d], [, , e]] = table;
  const middle = (a / b + (d < a ? (e - a) / (e - d) : 1)) / 2;
  return { mixture: [middle, 1 - middle, 0, 0], value, bottleneck };
}

/** Figure 4's two lines. @type {Record<string, (nodes: number, channel: Channel) => number[]>} */
export const LINES = {
  growing: (nodes, { spacing = 1 }) => upTo(nodes).map((i) => spacing * (i + 1)),
  fixed: (nodes, { length = 20 }) => upTo(nodes).map((i) => length * (i + 1) / (nodes - 1)),
};

/**
 * Append the half-duplex rate of each length of a line, from two nodes up, yielding as it works.
 * @param {number[]} rates
 * @param {string} line
 * @param {number} longest
 * @param {Channel} channel
 * @param {number[][]} used By length, the states that the last call used. This one renews them.
 * @returns {Generator<undefined, number[]>}
 */
export function* fillLine(rates, line, longest, channel, used = []) {
  for (let nodes = 2; nodes <= longest; nodes++) {
    const snr = lineSnr(LINES[line](nodes, channel), channel);
    const best = yield* longLineRate(snr, used[nodes - 1] ?? [], used[nodes] ?? []);
    rates.push(ifProven(best));
    used[nodes] = best.used;
  }
  return rates;
}
