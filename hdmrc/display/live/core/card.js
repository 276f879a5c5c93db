// @ts-check
// Every live figure is this card: its point and its result, its panels, and one row for the rest.

import { Drawer } from "../controls/drawer.js";
import { leaving } from "../controls/share.js";
import { KEPT } from "./address.js";
import { box, button, enable, fill, html, onResize, output, say, UNIT } from "./dom.js";
import { Frame } from "./frame.js";

/** @typedef {{model: import("./settings.js").Model, el: HTMLElement}} Mount */
/**
 * @typedef {object} Parts
 * @property {string} title It has to be true at every setting.
 * @property {{label: string, name: string, unit?: string}} [result]
 * @property {Node[]} panels
 * @property {Node[]} [examples]
 * @property {Node[]} [settings]
 * @property {Record<string, () => unknown>} [tables] Each saves a CSV file. By its button's words.
 * @property {() => string[]} [python] The lines that print the figure's numbers.
 * @property {() => void} draw
 */

export class Card extends Frame {
  /** @param {Mount} mount @param {string} name */
  constructor({ model, el }, name) {
    super(model);
    this.name = name;
    this.root = html("div", { class: "hdmrc-live", role: "group", "aria-label": name });
    this.result = output("");
    this.notice = html("div", { class: "hl-notice", role: "status" }, model.get("notice") ?? "");
    this.spoken = html("div", { class: "hl-spoken", role: "status" });
    this.panels = box("panels");
    this.drawer = new Drawer();
    this.undo = button("Undo", () => this.dropTypos() || this.travel(this.past, this.future));
    this.redo = button("Redo", () => this.travel(this.future, this.past));
    this.timer = 0;
    fill(this.notice, { click: () => this.tell("") });
    fill(this.root, {
      "data-names": KEPT[this.figure]?.join(" ") ?? false,
      // JupyterLab 4.4 takes Enter and the arrow keys, unless the focused element itself says not to.
      focusin: ({ target }) => target.setAttribute("data-lm-suppress-shortcuts", "true"),
      keydown: (event) => this.shortcut(event),
      "hdmrc-show": ({ detail }) => this.obey(detail),
    });
    el.append(this.root);
  }

  /** Put the card together, and draw it. @param {Parts} parts */
  open(parts) {
    const { title, result, examples = [], settings = [] } = parts, { drawer } = this;
    const score = box("result");
    if (result) {
      fill(this.result, { name: result.name });
      score.append(`${result.label} `, this.result, html("span", {}, result.unit ?? ` ${UNIT}`));
    }
    const again = button("As it opened", () => this.show(""));
    const edits = !KEPT[this.figure] ? [] : [
      drawer.tab("Examples", box("row hl-choices", again, ...examples)),
      ...settings.length ? [drawer.tab("Settings", box("settings", ...settings))] : [],
      box("history", this.undo, this.redo),
    ];
    this.root.append(
      box("head", box("title", title), score, this.notice),
      fill(this.panels, {}, parts.panels),
      box("foot", ...edits, ...leaving(this, parts)),
      drawer.element,
      this.spoken,
    );
    this.follow(parts.draw);
    this.offerUndo();
    this.fit();
    for (const drawing of this.pictures) onResize(drawing, () => this.redraw());
  }

  get pictures() {
    return [...this.root.querySelectorAll(".hl-plane, .hl-chart")];
  }

  /** Draw, and again if what was drawn beside a picture has changed its width. */
  fit() {
    const widths = () => String(this.pictures.map((picture) => picture.clientWidth));
    const before = widths();
    this.redraw();
    if (widths() !== before) this.redraw();
  }

  /** An address, or a phrase of the text, asks for these settings. @param {string} query */
  obey(query) {
    try {
      this.show(query);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.tell(`This address cannot be used: ${error.message}`);
    }
  }

  /** Text that rewraps must not shift a control under the hand. @override @param {Partial<Card["settings"]>} changes */
  preview(changes) {
    if (!this.before) this.holdStill(true);
    try {
      super.preview(changes);
    } finally {
      if (!this.before) this.holdStill(false);
    }
  }

  /** @param {boolean} held */
  holdStill(held) {
    const parts = /** @type {HTMLElement[]} */ ([...this.root.querySelectorAll(".hl-words")]);
    // A computed height has only six digits, and layout would round what is missing down.
    const heights = parts.map((part) =>
      held ? `calc(${getComputedStyle(part).height} + 0.002px)` : ""
    );
    parts.forEach((part, i) => part.style.height = heights[i]);
  }

  /** @override */
  keep() {
    super.keep();
    this.holdStill(false);
    this.tell("");
    this.offerUndo();
    this.root.dispatchEvent(new Event("hdmrc-edit", { bubbles: true }));
  }

  /** @override @param {() => void} restore */
  mistyped(restore) {
    super.mistyped(restore);
    this.offerUndo();
  }

  offerUndo() {
    enable(this.undo, this.past.length || this.typos.length);
    enable(this.redo, this.future.length);
  }

  /** While an entry is being typed, its box has the undo. @param {KeyboardEvent} event */
  shortcut(event) {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.type === "text" && input.value !== input.defaultValue && input.validity.valid) return;
    event.preventDefault();
    event.stopPropagation();
    (event.shiftKey ? this.redo : this.undo).click();
  }

  /** A message stays until the next edit, or a click on it. @param {string} text */
  tell(text) {
    say(this.notice, text);
  }

  /** For screen readers, once the reader has paused. @param {string} text */
  announce(text) {
    clearTimeout(this.timer);
    this.timer = Number(setTimeout(() => this.spoken.textContent = text, 500));
  }
}
