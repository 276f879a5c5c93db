// @ts-check
// A chapter's cells as a whole: running one after those before it, and the reader's saved work.

import { Cell } from "./cell.js";
import { button, downloadButton, listing, make, saveFile } from "./make.js";
import { withWork } from "./notebook.js";
import { forget, load, match } from "./saved.js";
import { review, titles } from "./stale.js";
import { tableForm } from "./table.js";

/** @param {string} chapter */
export function open(chapter) {
  /** @type {Map<Element, () => void>} What each cell's Run does. */
  const actions = new Map();
  /** @type {Cell[]} */
  const cells = [];
  /** @type {import("./saved.js").Piece[]} */
  let strays = [];
  const shelf = make("details", { class: "hp hp-strays", open: "" });

  /**
   * The cells that run for this one, ending with itself. A solution may use earlier solutions, and
   * an answer earlier answers, but never each other.
   * @param {Cell} cell
   */
  const seenBy = (cell) =>
    cells.slice(0, cells.indexOf(cell) + 1).filter(({ kind }) =>
      ["cell", cell.kind].includes(kind)
    );
  const reviewAll = () => cells.forEach((cell) => review(cell, seenBy(cell)));

  /** @param {Cell} cell */
  async function run(cell) {
    const seen = seenBy(cell);
    const same = seen.every(({ text }, at) => text === cell.ranOn?.[at]);
    if (cell.runner?.job && same) return; // a double click
    cell.ranOn = seen.map(({ text }) => text);
    reviewAll();
    const edited = seen.filter((other) => other !== cell && other.edited && other.kind === "cell");
    const asked = seen.map(({ about, book, text }) => ({ ...about, book, text }));
    const reply = await cell.runner?.run({ cells: asked });
    if (reply?.stopped && !cell.edited && !cell.runner?.job) {
      cell.ranOn = undefined;
      cell.runner?.clear("Stopped.");
      reviewAll();
    }
    const culprit = cells.find((other) => other !== cell && other.id === reply?.cell);
    if (culprit) {
      const words = `It went wrong in ${culprit.title}, which runs before this one. `;
      cell.runner?.output.prepend(make("p", {}, words, button("Go there", () => visit(culprit))));
    }
    const suspects = edited.filter((other) => other !== culprit);
    if (suspects.length && (reply?.verdict?.startsWith("Not yet") || reply?.error)) {
      const why = reply.verdict
        ? "The check expects the book's own values, in case your answer uses any that you changed."
        : "If that is the cause, Reset brings back the book's code.";
      const words = `You have edited ${titles(suspects)}. ${why} `;
      const go = button("Go there", () => visit(suspects[0]));
      cell.runner?.output.append(make("p", { class: "hp-warning" }, words, go));
    }
  }

  /** Bring the page into line with storage, which another tab may have changed. */
  function restore() {
    const homes = cells.filter((cell) => cell.runner);
    const found = match(load(chapter), homes);
    for (const cell of homes) cell.restore(found.placed.get(cell));
    reviewAll();
    strays = found.strays;
    shelf.replaceChildren(
      make("summary", {}, "Your saved work that no longer has a place in this chapter"),
      ...strays.flatMap(({ key, title, text }) => [
        listing(text),
        make(
          "div",
          { class: "hp-bar" },
          downloadButton("Download my work"),
          button("Delete", () => confirm("Delete this for good?") && (forget(key), restore())),
          make("span", { class: "hp-status" }, `This was for ${title}.`),
        ),
      ]),
    );
    if (strays.length) document.querySelector("article h1")?.after(shelf);
    else shelf.remove();
  }

  for (const root of document.querySelectorAll("[data-cell]")) {
    if (!(root instanceof HTMLElement)) continue;
    if (root.matches(".hp-table")) {
      actions.set(root, tableForm(root));
    } else {
      /** @type {Cell} */
      const cell = new Cell(root, chapter, () => run(cell), reviewAll);
      cells.push(cell);
      actions.set(root, () => run(cell));
    }
  }
  restore();
  addEventListener("storage", restore);
  addEventListener("pageshow", restore); // a page that Back revives has missed those events

  return {
    run: (/** @type {Element} */ root) => actions.get(root)?.(),
    /** @param {string} address That of the chapter's own download. */
    async download(address) {
      const notebook = await (await fetch(address)).json();
      saveFile(`${chapter}.ipynb`, JSON.stringify(withWork(notebook, cells, strays), null, 1));
    },
  };
}

/** @param {Cell} cell */
function visit({ root }) {
  root.closest(".cell")?.querySelector("details")?.setAttribute("open", "");
  root.parentElement?.scrollIntoView({ block: "center" });
  const code = root.parentElement?.querySelector("[data-code]");
  if (code instanceof HTMLElement) code.focus({ preventScroll: true });
}
