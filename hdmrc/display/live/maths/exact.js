// @ts-check
// The revised simplex method in exact arithmetic, as in hdmrc/_solvers/exact.py. It answers what a
// tolerance would get wrong: whether one rate equals another, or is strictly above it.

import { upTo } from "./maximin.js";

const SHORTLIST = 40;
const ROUNDING = 1e-13; // of a sum of floats, as a share of its terms' sizes

/** A quotient of integers that may be too large for floats. @param {bigint} top @param {bigint} bottom */
export function quotient(top, bottom) {
  const [a, b] = [Number(top), Number(bottom)];
  if (Number.isFinite(a) && Number.isFinite(b)) return a / b;
  const [up, down] = [top, bottom].map((n) => Math.max(4 * n.toString(16).length - 80, 0));
  return Number(top >> BigInt(up)) / Number(bottom >> BigInt(down)) * 2 ** (up - down);
}

/** @param {bigint[]} line @param {number[]} column */
const times = (line, column) =>
  column.reduce((sum, entry, i) => entry ? sum + line[i + 1] * BigInt(entry) : sum, 0n);

/** Amounts of columns, none negative, that add up to 0 in every row but the last, and to 1 there. */
export class Simplex {
  /** @param {number[][]} columns Whole numbers. They begin with those of the identity matrix. */
  constructor(columns) {
    this.columns = columns;
    this.basis = upTo(columns[0].length);
    /** Each basic column's amount and then its row of the inverse, all times the determinant. */
    this.lines = this.basis.map((i) => [columns[i].at(-1) ?? 0, ...columns[i]].map(BigInt));
    this.determinant = 1n;
  }

  /** @param {number} column */
  amount(column) {
    return this.lines[this.basis.indexOf(column)]?.[0] ?? 0n;
  }

  /**
   * Maximise one column's amount, bringing in only the allowed columns. Returns those of them that
   * can come in at no loss: the optimal solutions are those that use no others.
   * @param {number} target
   * @param {number[]} allowed
   */
  maximise(target, allowed) {
    if (!this.basis.includes(target)) this.pivot(target);
    return this.push(target, allowed, 1n);
  }

  /** The same, for the least amount. @param {number} target @param {number[]} allowed */
  minimise(target, allowed) {
    return this.push(target, allowed, -1n);
  }

  /** @param {number} target @param {number[]} allowed @param {bigint} direction @returns {number[]} */
  push(target, allowed, direction) {
    const others = allowed.filter((j) => j !== target);
    for (;;) {
      // Only a pivot that lowers the target can push it out of the basis, and then it is 0.
      if (!this.basis.includes(target)) return others;
      const prices = this.lines[this.basis.indexOf(target)].map((price) => direction * price);
      const { entering, doubtful } = this.roughly(prices, others);
      if (entering >= 0) {
        this.pivot(entering);
        continue;
      }
      const exact = doubtful.map((j) => ({ j, cost: times(prices, this.columns[j]) }));
      const gaining = exact.filter(({ cost }) => cost < 0n).sort((a, b) => Number(a.cost - b.cost));
      if (!gaining.length) return [target, ...exact.filter(({ cost }) => !cost).map(({ j }) => j)];
      // Exact prices are slow, so make the most of the best few before pricing them all again.
      const few = new Set([...this.basis, ...gaining.slice(0, SHORTLIST).map(({ j }) => j)]);
      this.pivot(gaining[0].j);
      if (gaining.length > SHORTLIST) this.push(target, [...few], direction);
    }
  }

  /**
   * In floats: the column that plainly gains most, or -1, and those too close to call.
   * @param {bigint[]} prices
   * @param {number[]} allowed
   */
  roughly(prices, allowed) {
    const rough = prices.slice(1).map((price) => quotient(price, this.determinant)), doubtful = [];
    let entering = -1, least = 0;
    for (const j of allowed) {
      const column = this.columns[j];
      let cost = 0, size = 0;
      for (let i = 0; i < rough.length; i++) {
        cost += rough[i] * column[i];
        size += Math.abs(rough[i] * column[i]);
      }
      if (!(Math.abs(cost) > ROUNDING * size + 1e-90)) doubtful.push(j);
      else if (cost < least) [entering, least] = [j, cost];
    }
    return { entering, doubtful };
  }

  /** Ties in the ratio test are broken along the inverse, so it cannot cycle. @param {number} entering */
  pivot(entering) {
    const { lines } = this, edge = lines.map((line) => times(line, this.columns[entering]));
    const leaving = upTo(lines.length).filter((i) => edge[i] > 0n).reduce((first, i) => {
      const k = lines[i].findIndex((entry, k) => entry * edge[first] !== lines[first][k] * edge[i]);
      return lines[i][k] * edge[first] < lines[first][k] * edge[i] ? i : first;
    });
    const kept = lines[leaving], size = edge[leaving];
    this.lines = lines.map((line, i) =>
      line === kept ? line : line.map((n, k) => (n * size - edge[i] * kept[k]) / this.determinant)
    );
    this.determinant = size;
    this.basis[leaving] = entering;
  }
}
