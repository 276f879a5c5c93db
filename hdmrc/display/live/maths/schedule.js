// @ts-check
// The optimal schedule of a small network, and its bottleneck.

import { rateTable } from "./channel.js";
import { quotient, Simplex } from "./exact.js";
import { maximin, mix, upTo } from "./maximin.js";

/**
 * A table's linear program. Each row says that what it receives is what it is asked for, plus a
 * surplus, and a last row adds up the time. The columns are the rows' surpluses, the idle time,
 * the demands and the states, in that order.
 */
export class Program extends Simplex {
  /** @param {number[][]} table By state. @param {number[][]} demands Each asks the same of its rows. */
  constructor(table, demands) {
    // Every float is a whole number, times a power of two.
    const least = Math.min(1, ...table.map((rates) => Math.min(...rates.filter(Boolean))));
    const scale = 2 ** (54 - Math.floor(Math.log2(least))), lines = upTo(table[0].length + 1);
    super([
      ...lines.map((k) => lines.map((i) => Number(i === k))),
      ...demands.map((rows) => lines.map((i) => Number(rows.includes(i)))),
      ...table.map((rates) => [...rates.map((rate) => -rate * scale), 1]),
    ]);
    this.scale = scale;
    this.idle = lines.length - 1;
    this.firstDemand = lines.length;
    this.firstState = lines.length + demands.length;
    this.all = upTo(this.columns.length);
  }

  /** An amount, as a rate. @param {bigint} amount */
  rate(amount) {
    return quotient(amount, this.determinant) / this.scale;
  }

  get mixture() {
    return this.all.slice(this.firstState).map((j) => quotient(this.amount(j), this.determinant));
  }

  /** Raise a column as far as the allowed ones let it. @param {number} column @param {number[]} allowed */
  highest(column, allowed) {
    if (allowed.includes(column)) this.maximise(column, allowed);
    return this.amount(column);
  }
}

/**
 * Like Algorithm 2, find the first few nodes that hold the rate down while the rest can be faster.
 * The rest get as much as they can. This has to be exact: a state with 1e-12 of the time costs
 * nothing that floats can see, and yet may be all that a node beside a strong sender needs.
 * @param {import("./channel.js").Snr} snr
 * @returns `bottleneck` lists its nodes.
 */
export function bestSchedule(snr) {
  const table = rateTable(snr), rows = upTo(snr.length - 1);
  const program = new Program(table, rows.map((k) => rows.slice(k)));
  const { firstDemand: rate, firstState, all } = program;

  // Floats find the right states, or nearly, and that saves most of the pivots.
  const rough = maximin(table).mixture;
  program.maximise(rate, all.filter((j) => j <= rate || rough[j - firstState] > 0));
  const optimal = program.maximise(rate, all);
  /** Whether an optimal schedule gives more to every node after so many. @param {number} size */
  const canLead = (size) => program.highest(rate + size, optimal) > 0n;
  const front = rows.slice(0, rows.slice(1).find(canLead));
  const { mixture } = program, rates = mix(table, mixture);
  /** A silent relay cannot pass its surplus on, so it may have one. @param {number} row */
  const heldDown = (row) => snr[row + 1].some(Boolean) || !program.highest(row, optimal);
  const bottleneck = front.filter(heldDown).map((row) => row + 1);
  return { mixture, rates, value: Math.min(...rates), bottleneck, table };
}
