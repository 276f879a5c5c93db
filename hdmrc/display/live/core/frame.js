// @ts-check
// What every live figure has: its settings, their history, and a way to speak to the reader.

import { box, button, html } from "./dom.js";
import { checked, same } from "./settings.js";

/** @typedef {import("./settings.js").Settings} Settings */
/** @typedef {{model: import("./settings.js").Model, el: HTMLElement}} Mount */

const CLICK = 300; // milliseconds within which a tap is over

export class Frame {
  /** @param {Mount} mount @param {string} name */
  constructor({ model, el }, name) {
    this.model = model;
    this.notice = html("div", { class: "hl-notice", role: "status" }, model.get("notice") ?? "");
    this.spoken = html("div", { class: "hl-spoken", role: "status" });
    this.root = html("div", { class: "hdmrc-live", role: "group", "aria-label": name });
    // JupyterLab 4.4 takes Enter and the arrow keys, unless the focused element itself says not to.
    this.root.addEventListener("focusin", ({ target }) => {
      /** @type {Element} */ (target).setAttribute("data-lm-suppress-shortcuts", "true");
    });
    this.root.addEventListener("keydown", (event) => this.shortcut(event));
    this.root.addEventListener("hdmrc-load", (event) => {
      const { settings, notice } = /** @type {CustomEvent} */ (event).detail;
      this.replace(settings);
      this.tell(notice);
    });
    this.root.append(this.notice, this.spoken);
    el.append(this.root);
    this.timer = 0;
    this.message = "";
    this.hushed = false;
    /** @type {Settings | null} During a drag, the settings from before it. */
    this.before = null;
    /** @type {Settings[]} */
    this.past = [];
    /** @type {Settings[]} */
    this.future = [];
    /** @type {(() => void)[]} For each box that holds a refused entry, a way to put it right. */
    this.typos = [];
    this.undo = button("Undo", () => this.dropTypos() || this.travel(this.past, this.future));
    this.redo = button("Redo", () => this.travel(this.future, this.past));
    this.undo.disabled = this.redo.disabled = true;
    this.history = box("row hl-history", this.undo, this.redo);
  }

  /** @returns {Settings} */
  get settings() {
    return this.model.get("settings");
  }

  /** Make a whole edit. @param {Partial<Settings>} changes */
  change(changes) {
    this.preview(changes);
    this.settle();
  }

  /** Make an edit that keeps nothing of the old settings. @param {Settings} settings */
  replace(settings) {
    this.before ??= this.settings;
    this.model.set("settings", settings);
    this.settle();
  }

  /** Show one step of a drag, which `settle` or `cancel` will end. @param {Partial<Settings>} changes */
  preview(changes) {
    const settings = checked({ ...this.settings, ...changes });
    if (!this.before) {
      this.before = this.settings;
      this.holdStill(true);
    }
    this.message = "";
    this.model.set("settings", settings);
  }

  settle() {
    if (!this.before) return;
    if (!same(this.before, this.settings)) {
      this.past.push(this.before);
      this.future.length = 0;
    }
    this.keep();
  }

  cancel() {
    if (this.before) this.model.set("settings", this.before);
    this.settle();
  }

  /** @param {Settings[]} from @param {Settings[]} to */
  travel(from, to) {
    if (this.before || !from.length) return;
    to.push(this.settings);
    this.message = "";
    this.model.set("settings", /** @type {Settings} */ (from.pop()));
    this.keep();
  }

  keep() {
    this.before = null;
    this.typos.splice(0).forEach((restore) => restore());
    this.holdStill(false);
    this.tell(this.message);
    this.undo.disabled = !this.past.length;
    this.redo.disabled = !this.future.length;
    this.model.save_changes();
  }

  /** To the reader a refused entry is the last edit, so Undo takes it first. @param {() => void} restore */
  mistyped(restore) {
    this.typos.push(restore);
    this.undo.disabled = false;
  }

  /** Returns whether there were any. */
  dropTypos() {
    if (!this.typos.length) return false;
    this.message = "";
    this.keep();
    return true;
  }

  /** Text that rewraps must not shift a control under the hand. @param {boolean} held */
  holdStill(held) {
    const parts = /** @type {HTMLElement[]} */ ([...this.root.children]);
    // A computed height has only six digits, and layout would round what is missing down.
    const heights = parts.map((part) =>
      held ? `calc(${getComputedStyle(part).height} + 0.002px)` : ""
    );
    parts.forEach((part, i) => part.style.height = heights[i]);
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

  /** Run `draw` now and after every change. @param {() => void} draw */
  follow(draw) {
    this.model.on("change:settings", draw);
    draw();
  }

  /** A message takes up room, so it waits for the end of a drag or a click. @param {string} text */
  tell(text) {
    this.message = text;
    if (!this.before && !this.hushed) this.notice.textContent = text;
  }

  /** The focus is leaving a box. If a press took it, its target must stay put until the click. */
  hush() {
    const waiting = new AbortController(), { signal } = waiting;
    const resume = () => {
      waiting.abort();
      this.hushed = false;
      this.tell(this.message);
    };
    this.hushed = true;
    for (const type of ["mouseup", "keyup"]) {
      addEventListener(type, () => setTimeout(resume), { capture: true, signal });
    }
    setTimeout(() => document.body.matches(":active") || resume(), CLICK);
  }

  /** For screen readers, once the reader has paused. @param {string} text */
  announce(text) {
    clearTimeout(this.timer);
    this.timer = Number(setTimeout(() => this.spoken.textContent = text, 500));
  }
}
