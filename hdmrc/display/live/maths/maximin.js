// @ts-check
// Mix the columns of a non-negative table so that its smallest row is largest.
// This is the covering form of hdmrc/_solvers/linear.py, solved by the dual simplex method.

/**
 * @typedef {object} Maximin
 * @property {number[]} mixture The share of each column.
 * @property {number[]} rates What each row gets from that mixture.
 * @property {number} value The smallest of those.
 * @property {number[]} weights Row weights, summing to 1.
 * @property {number} upper The ceiling that the weights prove.
 * @property {boolean} proven Whether the value meets the ceiling.
 */

export const ACCURACY = 1e-7;
// The smallest pivot, and the slack allowed for rounding. Each is tried until an answer is proven.
const ATTEMPTS = [[1e-9, 1e-14], [1e-7, 1e-11], [1e-12, 1e-14], [1e-5, 1e-9], [1e-9, 1e-9]];

/** @param {number[]} values */
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** An answer that is not proven is never drawn. @param {{value: number, proven: boolean}} answer */
export const ifProven = ({ value, proven }) => proven ? value : NaN;

/** @param {number} count */
export function upTo(count) {
  const numbers = [];
  for (let i = 0; i < count; i++) numbers.push(i);
  return numbers;
}

/**
 * @param {number[][]} columns
 * @returns {Maximin}
 */
export function maximin(columns) {
  const peaks = columns[0].slice();
  for (const column of columns) {
    for (let i = 0; i < peaks.length; i++) if (column[i] > peaks[i]) peaks[i] = column[i];
  }
  const lowest = Math.min(...peaks), demand = peaks.map((peak) => lowest / peak);
  // A row that can get nothing is its own proof.
  if (!lowest) return certify(columns, columns.map(() => 1), peaks.map((peak) => Number(!peak)));
  for (let attempt = 0;; attempt++) {
    const { amounts, duals } = cover(columns, peaks, demand, ATTEMPTS[attempt]);
    // Rounding may leave a row short. Its best column mends that at almost no cost.
    mix(columns, amounts).forEach((rate, i) => {
      if (rate >= lowest * (1 - 1e-10)) return;
      amounts[columns.findIndex((column) => column[i] === peaks[i])] += (lowest - rate) / peaks[i];
    });
    const best = certify(columns, amounts, duals.map((dual, i) => dual * demand[i]));
    if (best.proven || attempt === ATTEMPTS.length - 1) return best;
  }
}

/**
 * Work out both sides from the table itself, trusting no solver.
 * @param {number[][]} columns
 * @param {number[]} amounts Of each column, on any scale.
 * @param {number[]} prices Of each row, on any scale.
 * @returns {Maximin}
 */
export function certify(columns, amounts, prices) {
  const [mixture, weights] = [amounts, prices].map(shares);
  const rates = mix(columns, mixture), value = Math.min(...rates);
  let upper = 0;
  for (const column of columns) upper = Math.max(upper, dot(column, weights));
  return { mixture, rates, value, weights, upper, proven: upper <= value * (1 + ACCURACY) };
}

/** @param {number[]} amounts */
function shares(amounts) {
  const kept = amounts.map((amount) => Math.max(amount, 0)), sum = total(kept);
  return kept.map((amount) => amount / sum);
}

/** @param {number[]} a @param {number[]} b */
function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** @param {number[][]} columns @param {number[]} amounts */
export function mix(columns, amounts) {
  const rates = columns[0].map(() => 0);
  amounts.forEach((amount, j) => {
    if (amount > 0) { for (let i = 0; i < rates.length; i++) rates[i] += amount * columns[j][i]; }
  });
  return rates;
}

/**
 * Minimise the sum of the amounts, so that each row, divided by its peak, meets its demand.
 * Each line of the tableau gives a basic variable in terms of the others, and then its value.
 * The last line is the cost. Variable j is column j's amount, and n + i is row i's surplus.
 * @param {number[][]} columns
 * @param {number[]} peaks
 * @param {number[]} demand
 * @param {number[]} tolerances
 */
function cover(columns, peaks, demand, [smallestPivot, slack]) {
  const m = peaks.length, n = columns.length;
  const lines = peaks.map((peak, i) => {
    const line = columns.map((column) => column[i] / peak);
    line.push(-demand[i]);
    return line;
  });
  const cost = lines[0].map(() => 1), basic = peaks.map((_, i) => n + i), others = upTo(n);
  lines.push(cost);
  for (let pivots = 0; pivots < 50 * m; pivots++) {
    let row = 0;
    for (let i = 1; i < m; i++) if (lines[i][n] < lines[row][n]) row = i;
    if (lines[row][n] > -slack) break;
    const column = entering(lines[row], cost, smallestPivot, slack);
    if (column < 0) lines[row][n] = 0; // only rounding can be left
    else {
      pivot(lines, row, column);
      [basic[row], others[column]] = [others[column], basic[row]];
    }
  }
  const amounts = columns.map(() => 0), duals = peaks.map(() => 0);
  basic.forEach((variable, i) => {
    if (variable < n && lines[i][n] > slack) amounts[variable] = lines[i][n];
  });
  others.forEach((variable, j) => {
    if (variable >= n) duals[variable - n] = cost[j];
  });
  return { amounts, duals };
}

/**
 * The ratio test. Of the columns that all but tie, it takes the largest pivot.
 * @param {number[]} line
 * @param {number[]} cost
 * @param {number} smallestPivot
 * @param {number} slack
 */
function entering(line, cost, smallestPivot, slack) {
  let step = Infinity, chosen = -1, size = smallestPivot;
  for (let j = 0; j < line.length - 1; j++) {
    if (line[j] > size) step = Math.min(step, (Math.max(cost[j], 0) + slack) / line[j]);
  }
  for (let j = 0; j < line.length - 1; j++) {
    if (line[j] > size && cost[j] <= step * line[j]) [chosen, size] = [j, line[j]];
  }
  return chosen;
}

/** @param {number[][]} lines @param {number} row @param {number} column */
function pivot(lines, row, column) {
  const chosen = lines[row], size = chosen[column];
  chosen[column] = -1;
  for (let j = 0; j < chosen.length; j++) chosen[j] /= -size;
  for (const line of lines) {
    const factor = line[column];
    if (line === chosen || factor === 0) continue;
    line[column] = 0;
    for (let j = 0; j < line.length; j++) line[j] += factor * chosen[j];
  }
}
