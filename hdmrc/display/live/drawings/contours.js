// @ts-check
// Contour lines, by marching squares.

/**
 * The closed lines round the places where a grid is at or above a level. Beyond the grid it is below.
 * @param {number[][]} values
 * @param {number} level
 * @returns {number[][][]} Each line's points, as the grid's two indices.
 */
export function contours(values, level) {
  /** @param {number[]} corner */
  const at = ([i, j]) => values[i]?.[j] ?? NaN;
  /** @type {(i: number, j: number) => boolean} */
  const high = (i, j) => values[i]?.[j] >= level;
  /** An edge is its high end and its low end. Across each square, a line joins one to the next. @type {Map<string, number[][]>} */
  const next = new Map();
  for (let i = -1; i < values.length; i++) {
    for (let j = -1; j < values[0].length; j++) {
      const first = high(i, j);
      if (first === high(i + 1, j) && first === high(i + 1, j + 1) && first === high(i, j + 1)) {
        continue;
      }
      const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
      /** @param {number} k */
      const corner = (k) => corners[(k + 4) % 4];
      for (let k = 0; k < 4; k++) {
        if (!(at(corner(k)) >= level) || at(corner(k + 1)) >= level) continue;
        let start = k;
        while (at(corner(start - 1)) >= level) start--;
        next.set(`${corner(k)},${corner(k + 1)}`, [corner(start), corner(start - 1)]);
      }
    }
  }
  const lines = [];
  for (const first of next.keys()) {
    const line = [];
    for (let key = first, edge; (edge = next.get(key)); key = String(edge)) {
      next.delete(key);
      const [above, below] = edge, way = (at(above) - level) / (at(above) - at(below)) || 0;
      line.push(above.map((index, axis) => index + way * (below[axis] - index)));
    }
    lines.push(line);
  }
  return lines;
}

/** A path's data for closed lines. @param {number[][][]} lines In pixels. */
export const outline = (lines) =>
  lines.map((line) => `M${line.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}z`)
    .join("");
