// @ts-check
// A cell or an exercise: the book's text, the reader's, and the keeping of it.

import { codeField, numberField } from "./field.js";
import { Runner } from "./runner.js";
import { forget, newKey, save } from "./saved.js";

const REFUSED = "This browser will not save your work, so download it before you leave the page.";
const CHANGED = {
  code: "The book's code here has changed since you edited it. Reset shows the new code.",
  exercise: "This exercise has been reworded since you answered it.",
};

export class Cell {
  /** Where its work is stored, if it is. @type {string | undefined} */
  stored;
  /** The browser refused the last change, so the page has the only copy. */
  unsaved = false;
  /** What Reset took away, until the next change. @type {string | undefined} */
  discarded;
  /** @type {import("./field.js").Show} */
  show = () => {};
  /** The code behind the reader's own output, if there is one. @type {string[] | undefined} */
  ranOn;

  /**
   * @param {HTMLElement} root
   * @param {string} chapter
   * @param {() => void} run
   * @param {() => void} review Called after each change to the text.
   */
  constructor(root, chapter, run, review) {
    /** @type {Record<string, any>} See tools/inpage/cells.py. */
    const about = JSON.parse(root.dataset.cell ?? "");
    this.root = root;
    this.chapter = chapter;
    this.about = about;
    this.review = review;
    /** @type {string} */ this.id = about.id;
    /** @type {string} */ this.kind = about.kind;
    /** @type {string} */ this.title = about.title;
    /** @type {string} */ this.book = about.book ?? "";
    /** @type {string} */ this.words = about.asks ?? this.book;
    this.text = this.book;
    if (!about.runs && this.kind !== "number") return;

    this.runner = new Runner(root, this.title);
    this.runner.find("[data-reset]").onclick = ({ detail }) => detail > 1 || this.reset();
    const changed = (/** @type {string} */ text) => this.change(text);
    const input = root.querySelector("input");
    const listing = root.querySelector("pre") ??
      root.parentElement?.querySelector(".cell_input pre");
    if (input) this.show = numberField(input, changed);
    else if (listing) this.show = codeField(listing, this.title, changed, run);
  }

  get edited() {
    return this.text !== this.book;
  }

  /** The reader has typed. @param {string} text */
  change(text) {
    if (text === this.text) return;
    this.text = text;
    this.discarded = undefined;
    if (this.edited) {
      this.stored ??= newKey(this.chapter);
      this.unsaved = !save(this.stored, this, text);
    } else {
      if (this.stored) forget(this.stored);
      [this.stored, this.unsaved] = [undefined, false];
    }
    if (this.kind === "number") this.runner?.clear();
    this.refresh(this.unsaved ? REFUSED : "");
    this.review();
  }

  /** Storage has this for the cell, or nothing. @param {import("./saved.js").Piece} [piece] */
  restore(piece) {
    if (this.unsaved) return;
    this.stored = piece?.key;
    const text = piece?.text ?? this.book;
    if (text !== this.text) {
      this.text = text;
      this.discarded = undefined;
      this.show(text);
      if (this.kind === "number") this.runner?.clear();
    }
    const changed = piece && piece.words !== this.words && this.edited;
    this.refresh(changed ? CHANGED[this.about.asks ? "exercise" : "code"] : "");
  }

  /** A phone has no key for undo, so a later click on the same button takes a reset back. */
  async reset() {
    const [before, after] = [this.text, this.discarded ?? this.book];
    this.change(after);
    this.show(after);
    this.discarded = before !== this.book && after === this.book ? before : undefined;
    this.refresh(this.unsaved ? REFUSED : "");
    await this.runner?.stop();
    this.runner?.clear();
    this.ranOn = undefined;
    this.review();
  }

  /** @param {string} notice */
  refresh(notice) {
    if (!this.runner) return;
    this.root.classList.toggle("hp-edited", this.edited);
    const reset = this.runner.find("[data-reset]");
    reset.hidden = !this.edited && this.discarded === undefined;
    reset.textContent = this.discarded === undefined ? "Reset" : "Undo reset";
    this.runner.find(".hp-bar [data-download]").hidden = !this.edited;
    const line = this.runner.find("[data-notice]");
    if (line.textContent !== notice) line.textContent = notice;
  }
}
