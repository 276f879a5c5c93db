// @ts-check
// What Run means: a Python that has run nothing runs the chapter's cells from the top down.
//
// docs/contributing.md explains the three ways in which this saves time.

import { snapshot } from "./snapshot.js";

/**
 * @typedef {object} Cell
 * @property {string} id
 * @property {string} title
 * @property {string} [kind] "cell", "exercise" or "solution".
 * @property {string} text As the reader has it.
 * @property {string} book
 * @property {Record<string, number>} [needs] How many statements of each earlier cell, by its id.
 * @property {string[]} [changes] All that it changes, if it may be postponed.
 * @property {string} [lacks] A package, without which the reader cannot edit it.
 */
/**
 * @typedef {Cell & {count: number, postponed?: boolean, unsure?: boolean}} Step
 * How much of a cell runs: see tools/inpage/session.py.
 */
/** @typedef {import("./python.js").Reply} Reply */
/** @typedef {{steps: Step[], restore: () => void}} State Python as some steps left it. */

const WHOLE = Number.MAX_SAFE_INTEGER;
const KEPT = 4; // snapshots after slow cells, at some 40 MB each
// Code that might notice a missing variable without failing on it.
const PRYING = new RegExp(
  /\b(globals|locals|vars|dir|eval|exec|sys|gc|inspect|__\w+__|f_\w*als)\b/.source +
    /|\b(suppress|finally|NameError|(Base)?Exception)\b|\bexcept\s*:/.source,
);

/**
 * @param {any} python Pyodide, just started.
 * @param {(kind: string, value: any) => void} send
 * @param {number} worth The milliseconds after which what a cell has left is worth a snapshot.
 */
export function session(python, send, worth = 1000) {
  // Python gets only text and bytes: a handle on one of its objects would not outlive a restore.
  const call = python.pyimport("inpage.session").serve(send);
  /** @param {Step[]} steps @returns {State} */
  const keep = (steps) => ({ steps, restore: snapshot(python) });
  const fresh = keep([]);
  let before = fresh; // Python just before the last cell that was asked for
  let now = fresh; // and after it, if it finished
  /** @type {State[]} */
  let slow = [];
  let previous = "";

  /** @param {Cell[]} cells Run the last. @returns {Reply} */
  function run(cells) {
    // Someone who runs their code again unchanged may want new numbers from an unseeded generator.
    const again = cells.some(isEdited) && previous === JSON.stringify(cells);
    previous = JSON.stringify(cells);
    /** @type {string[]} */
    const wanted = [];
    while (true) {
      const reply = attempt(stepsBefore(cells, wanted), cells[cells.length - 1], again);
      if (!reply.wants) return reply;
      wanted.push(...reply.wants);
      send("restart", "");
    }
  }

  /** @param {Step[]} above @param {Cell} last @param {boolean} again @returns {Reply} */
  function attempt(above, last, again) {
    const [start] = [fresh, ...slow, ...(again ? [] : [before, now])]
      .filter(({ steps }) => leadsTo(steps, above))
      .sort((one, other) => other.steps.length - one.steps.length);
    now = fresh;
    start.restore();
    if (slow.includes(start)) slow = [...new Set([start, ...slow])]; // so that it is not dropped

    let { steps } = start;
    const rest = above.slice(steps.length);
    const due = rest.filter(({ count, postponed, unsure }) => count && (unsure || !postponed));
    let earlier = 0;
    /** @param {Step} step @returns {Reply} */
    function take(step, shown = false) {
      const place = due.indexOf(step) + 1;
      const words = `Running ${step.title} first (${place} of ${due.length})…`;
      if (place) send("status", { words, share: (place - 1) / (due.length + 1) });
      if (shown) send("status", { words: "Running…" });
      const began = performance.now();
      const reply = JSON.parse(call(JSON.stringify({ ...step, shown })));
      steps = [...steps, step];
      if (!reply.cell && step.count && performance.now() - began > worth) {
        slow = [keep(steps), ...slow].slice(0, KEPT);
      }
      return reply;
    }

    for (const step of rest) {
      const reply = take(step);
      if (reply.cell) return reply;
      if (step.count && !reply.waits) earlier++;
    }
    if (steps !== before.steps) before = keep(steps);
    const reply = take({ ...last, count: WHOLE }, true);
    if (!reply.cell) now = { steps, restore() {} };
    return { ...reply, earlier };
  }

  /** @param {string} name @param {string} options @param {Uint8Array} file @returns {Reply} */
  function solve(name, options, file) {
    send("status", { words: "Solving…" });
    now = fresh;
    fresh.restore();
    return JSON.parse(call(JSON.stringify({ name, options }), file));
  }

  /** @param {any} request */
  return ({ cells, name, options, file }) => cells ? run(cells) : solve(name, options, file);
}

/** @param {Cell} cell */
const isEdited = ({ text, book }) => text !== book;

/**
 * How much of each cell above the last is to run.
 * @param {Cell[]} cells
 * @param {string[]} wanted The ids of those that turned out to be needed.
 * @returns {Step[]}
 */
function stepsBefore(cells, wanted) {
  const [edit, last] = [cells.findIndex(isEdited), cells[cells.length - 1]];
  const above = cells.slice(0, -1);
  if (edit < 0) return above.map((cell) => ({ ...cell, count: last.needs?.[cell.id] ?? 0 }));

  /** @param {Cell} cell */
  const isAnswer = ({ kind }) => kind === "exercise" || kind === "solution";
  /** @param {Cell} cell */
  const mayWait = (cell) =>
    cell !== last && !wanted.includes(cell.id) &&
    (isAnswer(cell) ? !/import\s*\*/.test(cell.text) : Boolean(cell.changes) && !isEdited(cell));
  const safe = cells.every((cell) => isAnswer(cell) && mayWait(cell) || !PRYING.test(cell.text));
  const running = cells.filter((cell) => !mayWait(cell));
  const needed = running.flatMap(({ needs }) => Object.keys(needs ?? {}));
  return above.map((cell, at) => ({
    ...cell,
    count: WHOLE,
    postponed: safe && mayWait(cell) && !needed.includes(cell.id),
    unsure: at > edit && !cell.lacks && !isAnswer(cell),
  }));
}

/**
 * Whether the wanted steps can go on from those that are done.
 * @param {Step[]} done
 * @param {Step[]} wanted
 */
function leadsTo(done, wanted) {
  return done.length <= wanted.length &&
    done.every(({ id, text, count, postponed }, at) =>
      id === wanted[at].id && text === wanted[at].text && count >= wanted[at].count &&
      (!postponed || wanted[at].postponed)
    );
}
