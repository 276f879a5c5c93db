// @ts-check
// The tables of Theorems 1 to 4. A cell is what flows from some senders to some listeners.
// Links are a matrix, of erasure probabilities for Theorems 1 and 3 and of SNRs for 2 and 4.

import { gamma, transmits } from "./channel.js";
import { total, upTo } from "./maximin.js";
import { solve } from "./trace.js";

/** @typedef {{senders: number[], listeners: number[]}} Flow */
/** @typedef {[from: number, to: number]} Link */

/** @param {number[]} values */
const product = (values) => values.reduce((result, value) => result * value, 1);

/** The nodes on the source's side of a cut, which is numbered like a state. @type {(cut: number, nodes: number) => number[]} */
export const sideOf = (cut, nodes) => upTo(nodes).filter((node) => transmits(cut, node, nodes));

/**
 * From the transmitters on the source's side to the listeners on the far side, or to just one.
 * @param {number[]} side
 * @param {number} state
 * @param {number} nodes
 * @param {number} [only]
 * @returns {Flow}
 */
export function flowOf(side, state, nodes, only) {
  const far = only ? [only] : upTo(nodes).filter((node) => !side.includes(node));
  return {
    senders: side.filter((node) => transmits(state, node, nodes)),
    listeners: far.filter((node) => !transmits(state, node, nodes)),
  };
}

/** @param {Flow} flow @returns {Link[]} */
export const linksOf = ({ senders, listeners }) =>
  senders.flatMap((from) => listeners.map((to) => /** @type {Link} */ ([from, to])));

/** The sets of links in which no node appears twice, the empty one first. @param {Flow} flow @returns {Link[][]} */
export function matchings({ senders: [from, ...senders], listeners }) {
  if (from === undefined) return [[]];
  const paired = listeners.flatMap((to) =>
    matchings({ senders, listeners: listeners.filter((other) => other !== to) })
      .map((rest) => /** @type {Link[]} */ ([[from, to], ...rest]))
  );
  return [...matchings({ senders, listeners }), ...paired];
}

/** @typedef {(links: number[][], flow: Flow) => number} Formula */

/** Each sender's bit gets through unless all its links erase it. @type {Formula} */
export const erased = (erasure, { senders, listeners }) =>
  total(senders.map((from) => 1 - product(listeners.map((to) => erasure[from][to]))));

/** Theorem 2 as printed. With one listener it is Theorem 4. @type {Formula} */
export const summed = (snr, flow) => gamma(total(linksOf(flow).map(([i, k]) => snr[i][k])));

/** Theorem 2 corrected. @type {Formula} */
export const matched = (snr, flow) =>
  gamma(total(matchings(flow).slice(1).map((links) => product(links.map(([i, k]) => snr[i][k])))));

/**
 * A theorem's table, by state and then by row. Its rows are the cuts, or else the nodes.
 * @param {Formula} formula
 * @param {number[][]} links
 * @param {boolean} ofCuts
 */
export function tableOf(formula, links, ofCuts) {
  const nodes = links.length, states = upTo(2 ** (nodes - 2));
  /** @type {{side: number[], only?: number}[]} */
  const rows = ofCuts
    ? states.map((cut) => ({ side: sideOf(cut, nodes) }))
    : upTo(nodes - 1).map((row) => ({ side: upTo(row + 1), only: row + 1 }));
  const values = states.map((state) =>
    rows.map(({ side, only }) => formula(links, flowOf(side, state, nodes, only)))
  );
  return { rows, values };
}

/** @param {[number, number, number][]} erasures Nodes count from 1 here. A missing link erases all. */
export function erasureMatrix(erasures) {
  const nodes = upTo(Math.max(...erasures.flatMap(([from, to]) => [from, to])));
  const matrix = nodes.map(() => nodes.map(() => 1));
  for (const [from, to, erasure] of erasures) matrix[from - 1][to - 1] = erasure;
  return matrix;
}

/**
 * What the best two relays achieve by taking turns, with interference treated as noise. Each passes
 * on the less of what it can take in and give out, so the rate is the least of four sums.
 * @param {import("./channel.js").Snr} snr Of four nodes or more.
 */
export function takingTurns(snr) {
  const end = snr.length - 1, relays = upTo(end).slice(1);
  /** While one listens and the other transmits. @type {(one: number, other: number) => number[]} */
  const hops = (one, other) => [
    gamma(snr[0][one] / (1 + snr[other][one])),
    gamma(snr[other][end] / (1 + snr[0][end])),
  ];
  const rates = relays.flatMap((first) =>
    relays.slice(first).map((second) => {
      const [in1, out2] = hops(first, second), [in2, out1] = hops(second, first);
      return solve([[in1, in1 + out2, 0, out2], [in2, 0, in2 + out1, out1]]).rate;
    })
  );
  return Math.max(...rates);
}
