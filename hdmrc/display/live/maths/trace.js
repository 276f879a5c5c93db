// @ts-check
// Algorithms 1 to 3, step by step, as in hdmrc/_algorithms. Row i is node i + 1.

import { mix, upTo } from "./maximin.js";
import { Program } from "./schedule.js";

/**
 * @typedef {object} Step
 * @property {number[]} rows The set that was tried.
 * @property {number} rate The best for these rows alone.
 * @property {number | null} margin How far the slowest other row can then stay above that rate.
 *   It is null if no best schedule makes the set's rates equal.
 * @property {boolean} accepted
 * @property {number[]} mixture The schedule that shows why.
 * @property {number[]} rates What every row gets from it.
 */

/**
 * One test serves all three algorithms. Algorithms 2 and 3 ask for a set's highest *common* rate,
 * but on the sets that they try, levelling makes that its best rate.
 * @param {number[][]} table By state.
 * @param {number[]} rows
 * @returns {Step}
 */
export function trySet(table, rows) {
  const others = upTo(table[0].length).filter((row) => !rows.includes(row));
  const program = new Program(table, others.length ? [rows, others] : [rows]);
  const ours = program.firstDemand, theirs = ours + 1;
  // Each stage keeps to the schedules that were best at the stage before.
  let best = program.maximise(ours, program.all), level = true;
  for (const spare of [program.idle, ...rows]) {
    best = program.minimise(spare, best);
    level &&= !program.amount(spare);
  }
  let margin = level ? Infinity : null, accepted = level;
  if (level && others.length) {
    const lead = program.highest(theirs, best) - program.amount(ours);
    [margin, accepted] = [program.rate(lead), lead > 0n];
  }
  const { mixture } = program, rate = program.rate(program.amount(ours));
  return { rows, rate, margin, accepted, mixture, rates: mix(table, mixture) };
}

/** The best schedule for any table. Its set is the rows that no best schedule can raise. @param {number[][]} table */
export function solve(table) {
  const rows = upTo(table[0].length), program = new Program(table, [rows]);
  const best = program.maximise(program.firstDemand, program.all);
  return trySet(table, rows.filter((row) => !program.highest(row, best)));
}

/** In the order of Python's `combinations`. @type {(items: number[], size: number) => number[][]} */
const choices = (items, size) =>
  size
    ? items.flatMap((first, i) => choices(items.slice(i + 1), size - 1).map((r) => [first, ...r]))
    : [[]];

/** The sets that an algorithm would try if it never stopped. @param {number} algorithm @param {number} count Of rows. */
export function setsOf(algorithm, count) {
  const rows = upTo(count);
  if (algorithm === 1) return rows.flatMap((last) => choices(rows, last + 1));
  return algorithm === 2 ? rows.map((last) => rows.slice(0, last + 1)) : [rows];
}

/**
 * Every set that passes does so at the optimal rate, so the answer is the first, which is smallest.
 * @param {number} algorithm
 * @param {number[][]} table
 */
export function trace(algorithm, table) {
  const steps = [];
  for (const rows of setsOf(algorithm, table[0].length)) {
    steps.push(trySet(table, rows));
    if (algorithm === 2 && steps[steps.length - 1].accepted) break;
  }
  return { steps, answer: /** @type {Step} */ (steps.find(({ accepted }) => accepted)) };
}

/**
 * Definition 3's first fault, if any: a sender that reaches the node after `near` at least as well.
 * @param {import("./channel.js").Snr} snr
 */
export function degradationFault(snr) {
  const nodes = upTo(snr.length - 1);
  const pairs = nodes.flatMap((sender) =>
    nodes.slice(sender + 1).map((near) => ({ sender, near }))
  );
  return pairs.find(({ sender, near }) => snr[sender][near + 1] >= snr[sender][near]);
}
