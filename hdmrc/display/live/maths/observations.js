// @ts-check
// What the paper says of Figures 2 to 4, judged as in hdmrc/paper/_observations.py.

import { degradationFault } from "./trace.js";

/** @typedef {{key: string, statement: string, holds: boolean, evidence: string}} Observation */

const EQUAL = 1e-6; // rates that differ by a smaller share than this count as equal

/** @param {unknown[]} things */
const many = (things) => things.length.toLocaleString("en");
/** @param {number} value @param {number} count */
const figures = (value, count) => Number(value.toPrecision(count));

/** @param {{rate: number[][], corrected: number[][]}} data @returns {Observation[]} */
export function judgeFigure2({ rate, corrected }) {
  const bounds = corrected.flat(), gaps = rate.flat().map((value, i) => 1 - value / bounds[i]);
  const met = gaps.filter((gap) => gap <= EQUAL);
  const least = figures(100 * Math.min(...gaps.filter((gap) => !Number.isNaN(gap))), 3);
  return [{
    key: "below_bound",
    statement: "Decode-forward stays below the cut-set bound.",
    holds: !met.length,
    evidence: met.length
      ? `The gap is under a millionth at ${many(met)} of ${many(gaps)} grid points.`
      : `The gap is at least ${least}% of the bound at all ${many(gaps)} grid points.`,
  }];
}

/**
 * @param {number[][]} sizes Of the bottleneck, by node 2's place and then node 3's.
 * @param {number[]} together The share of TT along the slice.
 * @returns {Observation[]}
 */
export function judgeFigure3(sizes, together) {
  const all = sizes.flat(), [alone, two] = [1, 2].map((n) => all.filter((size) => size === n));
  const nearer = sizes.flatMap((row, i) => row.filter((size, j) => size === 1 && i < j));
  const used = together.filter((share) => share > EQUAL);
  const most = used.length ? `, for up to ${figures(100 * Math.max(...used), 3)}% of the time` : "";
  return [{
    key: "never_two",
    statement: "The bottleneck never has exactly two nodes.",
    holds: !two.length,
    evidence: `It happens at ${many(two)} of ${many(all)} grid points.`,
  }, {
    key: "one_if_further",
    statement: "Node 2 alone is the bottleneck only when it is the further relay.",
    holds: !nearer.length,
    evidence: `Node 2 is alone at ${many(alone)} grid points, and is the nearer at ${
      many(nearer)
    }.`,
  }, {
    key: "tt_unused",
    statement: "Along the slice, the two relays never transmit together.",
    holds: !used.length,
    evidence: `TT is used at ${many(used)} of ${many(together)} grid points${most}.`,
  }];
}

/**
 * @param {number[]} full Full duplex on the growing line, from two nodes up.
 * @param {import("./channel.js").Snr[]} networks Every length of both lines.
 * @returns {Observation[]}
 */
export function judgeFigure4(full, networks) {
  const [low, high] = [Math.min(...full), Math.max(...full)], flat = high - low <= EQUAL * high;
  const span = flat ? "is" : `varies between ${figures(low, 4)} and`;
  const degraded = networks.filter((snr) => !degradationFault(snr));
  return [{
    key: "flat",
    statement: "Full duplex is flat on the growing line.",
    holds: flat,
    evidence: `The rate ${span} ${figures(high, 4)} over 2 to ${full.length + 1} nodes.`,
  }, {
    key: "degraded",
    statement: "Both lines are rSNR-degraded.",
    holds: degraded.length === networks.length,
    evidence: `True of ${degraded.length} of the figure's ${networks.length} networks.`,
  }];
}
