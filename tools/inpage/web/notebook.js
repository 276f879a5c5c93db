// @ts-check
// The reader's work, put into the chapter's download.

/** @typedef {import("./cell.js").Cell} Cell */

/**
 * A changed cell takes the place of the book's. An answer goes in its exercise's room.
 * Changed solutions come last, after those that they may use, so that no answer sees their names.
 * @param {{cells: any[]}} notebook As bookbuild/copies.py writes it, with the chapter's own ids.
 * @param {Pick<Cell, "id" | "kind" | "title" | "text" | "edited">[]} all The page's cells.
 * @param {{title: string, text: string}[]} strays
 */
export function withWork(notebook, all, strays) {
  let count = 0;
  /** @param {string} cell_type @param {string} source */
  const added = (cell_type, source) => ({
    cell_type,
    id: `yours-${count++}`,
    metadata: {},
    source,
  });
  /** @param {string} source */
  const code = (source) => ({ ...added("code", source), execution_count: null, outputs: [] });

  const work = all.filter(({ edited, kind }) => edited && kind !== "solution");
  const home = (/** @type {typeof all[0]} */ { id, kind }) => kind === "cell" ? id : `${id}-answer`;
  const cells = notebook.cells.map((cell) => {
    const mine = work.find((each) => home(each) === cell.id);
    if (!mine) return cell;
    return { ...cell, source: mine.kind === "number" ? assignment(mine.text) : mine.text };
  });
  const solutions = all.filter(({ kind }) => kind === "solution");
  const wanted = solutions.slice(0, solutions.findLastIndex(({ edited }) => edited) + 1);
  if (wanted.length) cells.push(added("markdown", "## The solutions, with your changes"));
  cells.push(...wanted.map(({ text }) => code(text)));
  // These are kept as text, since they may no longer run.
  const homeless = work.filter((each) => !notebook.cells.some(({ id }) => id === home(each)));
  for (const { title, text } of [...homeless, ...strays]) {
    const listing = text.replace(/^/gm, "    ");
    cells.push(added("markdown", `Your work on what was ${title}:\n\n${listing}`));
  }
  return { ...notebook, cells };
}

/** A typed answer as Python. What is not a number is kept as a comment. @param {string} typed */
function assignment(typed) {
  const value = /** @type {any} */ (globalThis).hdmrcNumber(typed); // see start.js
  return `answer = ${Number.isFinite(value) ? value : "None"}  # You typed: ${typed.trim()}`;
}
