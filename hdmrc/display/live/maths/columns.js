// @ts-check
// Theorem 4 by column generation, for Figure 4's lines of up to 20 nodes.

import { gamma, stateRates } from "./channel.js";
import { ACCURACY, maximin, total, upTo } from "./maximin.js";

/** @typedef {import("./channel.js").Snr} Snr */

const OPENING = 6; // each round adds the best state for every way that this many relays can start
const MEMORY = 12; // how many relays before a node its ceiling tells apart
const MAX_ROUNDS = 500;

/**
 * Yields after each round, so that the page can breathe.
 * @param {Snr} snr
 * @param {number[]} shorter The states that a like line with one relay fewer `used`. With a letter
 *   added at either end, they nearly always hold this line's best schedule.
 * @param {number[]} earlier The states that this line used on another channel.
 * @returns {Generator<undefined, {value: number, proven: boolean, used: number[]}>}
 */
export function* longLineRate(snr, shorter, earlier) {
  const relays = snr.length - 2, all = 2 ** relays - 1, ceilings = rateCeilings(snr);
  const favourites = upTo(relays).map((relay) => all ^ 1 << relay); // one relay alone listens
  const longer = shorter.flatMap((s) => [2 * s, 2 * s + 1, s, s + 2 ** (relays - 1)]);
  const states = [...new Set([all, ...favourites, ...longer, ...earlier])];
  const columns = states.map((state) => stateRates(snr, state));
  for (let round = 0;; round++) {
    yield;
    const { value, weights, mixture, proven } = maximin(columns);
    const better = statesAbove(value * (1 + ACCURACY), snr, weights, ceilings);
    const fresh = better.filter((state) => !states.includes(state));
    if (!fresh.length || round === MAX_ROUNDS) {
      const used = states.filter((_, s) => mixture[s] > 0);
      return { value, proven: proven && !better.length, used };
    }
    states.push(...fresh);
    columns.push(...fresh.map((state) => stateRates(snr, state)));
  }
}

/**
 * For each node after the source, the most that it can receive in each state of the last few relays
 * before it. All earlier relays are taken to transmit.
 * @param {Snr} snr
 */
function rateCeilings(snr) {
  return upTo(snr.length - 1).map((before) => {
    const near = Math.min(before, MEMORY), sums = new Float64Array(2 ** near);
    for (let far = 0; far <= before - near; far++) sums[0] += snr[far][before + 1];
    for (let bit = 0; bit < near; bit++) {
      const link = snr[before - bit][before + 1], half = 1 << bit;
      for (let s = 0; s < half; s++) sums[half + s] = sums[s] + link;
    }
    return sums.map(gamma);
  });
}

/**
 * The destination's ceiling counts on the distant relays. This is the least that it loses, in the
 * weighted sum, if one of them listens instead: Γ is concave, so it is flattest when all transmit.
 * A noisy destination gets most of the weight, and then the search is hopeless without these.
 * @param {Snr} snr
 * @param {number[]} weights
 */
function tollsOf(snr, weights) {
  const end = snr.length - 1, heard = snr.map((links) => links[end]);
  const slope = weights[end - 1] / (1 + total(heard)) / Math.LN2;
  return weights.map((_, k) => k + 1 < end - MEMORY ? slope * heard[k + 1] : 0);
}

/**
 * From the destination backwards: the most that the nodes after the first k relays can add to the
 * weighted sum of rates, in each state of the last few of those relays.
 * @param {Float64Array[]} ceilings
 * @param {number[]} weights
 * @param {number[]} tolls
 */
function hopes(ceilings, weights, tolls) {
  const hope = ceilings.map((rates) => new Float64Array(rates.length));
  for (let k = hope.length - 1; k >= 0; k--) {
    const here = hope[k], next = hope[k + 1];
    for (let s = 0; s < here.length; s++) {
      const gain = weights[k] * ceilings[k][s] - tolls[k];
      here[s] = next ? Math.max(gain + entry(next, 2 * s), entry(next, 2 * s + 1)) : gain;
    }
  }
  return hope;
}

/** By the last letters of a state. @param {Float64Array} table @param {number} state */
const entry = (table, state) => table[state & table.length - 1];

/**
 * For each opening, its best state, if that has a weighted sum of rates above the floor. The search
 * gives up only what has no hope. So if it finds none, the floor is a proven ceiling.
 * @param {number} floor
 * @param {Snr} snr
 * @param {number[]} weights
 * @param {Float64Array[]} ceilings
 */
function statesAbove(floor, snr, weights, ceilings) {
  const tolls = tollsOf(snr, weights), hope = hopes(ceilings, weights, tolls);
  const relays = snr.length - 2, fixed = Math.min(OPENING, relays);
  const best = upTo(2 ** fixed).map(() => ({ state: -1, worth: floor }));

  /** @param {number} k Letters so far. @param {number} state @param {number} earned @param {number} owed In tolls. */
  function spell(k, state, earned, owed) {
    const rival = k < fixed ? null : best[state >> k - fixed];
    const needed = (rival?.worth ?? floor) + owed - earned;
    if (entry(hope[k], state) <= needed) return;
    const after = k < relays ? entry(hope[k + 1], 2 * state) - tolls[k] : 0;
    if (weights[k] * entry(ceilings[k], state) + after > needed) { // the next node may listen
      let heard = snr[0][k + 1];
      for (let i = 1; i <= k; i++) if (state >> k - i & 1) heard += snr[i][k + 1];
      const worth = earned + weights[k] * gamma(heard);
      if (k < relays) spell(k + 1, 2 * state, worth, owed + tolls[k]);
      else if (rival && worth > rival.worth) Object.assign(rival, { state, worth });
    }
    if (k < relays) spell(k + 1, 2 * state + 1, earned, owed);
  }

  spell(0, 0, 0, 0);
  return best.map(({ state }) => state).filter((state) => state >= 0);
}
