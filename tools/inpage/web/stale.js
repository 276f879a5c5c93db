// @ts-check
// Saying when a result does not belong to the code above it.

import { make } from "./make.js";

/** @typedef {import("./cell.js").Cell} Cell */

const list = new Intl.ListFormat("en-GB");

/** @param {Cell[]} cells */
export const titles = (cells) => list.format(new Set(cells.map(({ title }) => title)));

/**
 * Put a warning over a result, or take it away.
 * @param {Element | null | undefined} result
 * @param {string} words
 */
export function flag(result, words) {
  const line = result?.previousElementSibling;
  if (line?.matches("[data-stale]")) {
    if (line.textContent === words) return;
    line.remove();
  }
  result?.classList.toggle("hp-stale", Boolean(words));
  if (words) result?.before(make("p", { class: "hp-warning", "data-stale": "" }, words));
}

/**
 * A cell has two results, of which one is in view: the book's, and that of the reader's last run.
 * @param {Cell} cell
 * @param {Cell[]} seen Those that run for it, ending with itself.
 */
export function review({ root, runner, ranOn }, seen) {
  const again = runner ? "Press Run to bring it up to date." : "The page cannot make it again.";
  const edited = seen.filter((cell) => cell.edited);
  const book = `This is the book's result, without your changes to ${titles(edited)}. ${again}`;
  flag(root.closest(".cell")?.querySelector(".cell_output"), edited.length ? book : "");

  const changed = seen.filter(({ text }, at) => ranOn && text !== ranOn[at]);
  const own = `This ran before your last change to ${titles(changed)}. ${again}`;
  flag(runner?.output, changed.length ? own : "");
}
