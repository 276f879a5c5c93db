// @ts-check
// The phase-fading formulas. Nodes count from 0 here. States and cuts are numbered in binary, first
// relay first, with 1 for a relay that transmits or is on the source's side.

import { maximin, upTo } from "./maximin.js";

/** @typedef {[x: number, y: number, label?: string]} Point */
/** @typedef {number | number[]} Level One for all the nodes, or one for each. */
/** @typedef {{power: Level, noise: Level, eta: number, kappa?: number}} Channel */
/** @typedef {number[][]} Snr From the row's node to the column's. */

/** @param {number} snr */
export const gamma = (snr) => Math.log1p(snr) / Math.LN2;

/** @param {Level} level @param {number} node */
export const own = (level, node) => typeof level === "number" ? level : level[node];

/**
 * The paper's path loss.
 * @param {Point[]} points
 * @param {Channel} channel
 * @returns {Snr}
 */
export function snrOf(points, { power, noise, eta, kappa = 1 }) {
  const snr = points.map(() => points.map(() => 0));
  for (let i = 0; i < points.length; i++) {
    for (let k = 0; k < i; k++) {
      // Math.hypot can put (7, 6) and (9, 2) at different distances, and a tie decides the bottleneck.
      const dx = points[i][0] - points[k][0], dy = points[i][1] - points[k][1];
      const distance = Math.sqrt(dx * dx + dy * dy);
      const gain = kappa * Math.max(distance, 1) ** -eta;
      snr[i][k] = gain * own(power, i) / own(noise, k);
      snr[k][i] = gain * own(power, k) / own(noise, i);
    }
  }
  return snr;
}

/** @param {number} state @param {number} node @param {number} nodes */
export const transmits = (state, node, nodes) =>
  node === 0 || (node < nodes - 1 && (state >> (nodes - 2 - node) & 1) === 1);

/** @param {number} state @param {number} nodes */
export const stateName = (state, nodes) =>
  upTo(nodes - 2).map((relay) => transmits(state, relay + 1, nodes) ? "T" : "L").join("");

/** @param {string} name Such as LTL. */
export const stateNumber = (name) =>
  [...name].reduce((state, letter) => 2 * state + Number(letter === "T"), 0);

/**
 * Theorem 4: what each node after the source receives in one state.
 * @param {Snr} snr
 * @param {number} state
 */
export function stateRates(snr, state) {
  const rates = [];
  for (let k = 1; k < snr.length; k++) {
    let heard = 0;
    if (!transmits(state, k, snr.length)) {
      for (let i = 0; i < k; i++) if (transmits(state, i, snr.length)) heard += snr[i][k];
    }
    rates.push(gamma(heard));
  }
  return rates;
}

/** @param {Snr} snr */
export const rateTable = (snr) => upTo(2 ** (snr.length - 2)).map((s) => stateRates(snr, s));

/** @param {Snr} snr */
export function fullDuplex(snr) {
  const heard = snr.map((_, k) => snr.slice(0, k).reduce((sum, row) => sum + row[k], 0));
  return gamma(Math.min(...heard.slice(1)));
}

/**
 * Theorem 2, for schedules fixed in advance. Corrected, a cut sums the SNRs' products over every
 * matching across it. As printed, it counts only the matchings of one link.
 * @param {Snr} snr
 * @param {boolean} asPrinted
 */
export function cutsetBound(snr, asPrinted = false) {
  const last = snr.length - 1, states = upTo(2 ** (last - 1));
  const known = new Float64Array(2 ** (2 * last + 1)); // 0 for a sum that is yet to be worked out
  /**
   * Sets of nodes are bit masks, with the destination in the lowest bit.
   * @type {(senders: number, listeners: number) => number}
   */
  const crossing = (senders, listeners) => {
    if (!senders || !listeners) return 0;
    const key = senders << last | listeners;
    if (known[key]) return known[key];
    const bit = 31 - Math.clz32(senders), rest = senders ^ 1 << bit;
    let sum = crossing(rest, listeners);
    for (let k = 0; k < last; k++) {
      if (!(listeners >> k & 1)) continue;
      sum += snr[last - bit][last - k] * (asPrinted ? 1 : 1 + crossing(rest, listeners ^ 1 << k));
    }
    known[key] = sum;
    return sum;
  };
  const source = 1 << last;
  return maximin(
    states.map((state) =>
      states.map((cut) =>
        gamma(crossing(source | (cut & state) << 1, (source - 1) ^ (cut | state) << 1))
      )
    ),
  );
}
