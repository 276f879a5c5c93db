// @ts-check
// A live figure's settings, their history, and who is told when they change.

import { fromQuery } from "./address.js";
import { checked, same } from "./settings.js";
import { inUnit, suitedUnit } from "./units.js";

/** @typedef {import("./settings.js").Settings} Settings */

export class Frame {
  /** @param {import("./settings.js").Model} model */
  constructor(model) {
    this.model = model;
    /** @type {string} */
    this.figure = model.get("figure");
    /** @type {Settings} As the page's author set them. */
    this.opening = model.get("opening") ?? this.settings;
    /** @type {Settings | null} During a drag, the settings from before it. */
    this.before = null;
    /** @type {Settings[]} */
    this.past = [];
    /** @type {Settings[]} */
    this.future = [];
    /** @type {(() => void)[]} For each box that holds a refused entry, a way to put it right. */
    this.typos = [];
    /** @type {(() => void)[]} */
    this.drawings = [];
    /** @type {Record<string, string>} The unit in which each setting was last typed. */
    this.units = {};
    /** The node whose own settings are on show, counted from 0. */
    this.node = 1;
    model.on("change:settings", () => this.redraw());
  }

  /** @returns {Settings} */
  get settings() {
    return this.model.get("settings") ?? {};
  }

  /** Draw after every change, and at every new width. @param {() => void} draw */
  follow(draw) {
    this.drawings.push(draw);
  }

  redraw() {
    const { nodes = [], spare = [] } = this.settings;
    this.node = Math.min(this.node, nodes.length + spare.length - 1);
    this.drawings.forEach((draw) => draw());
  }

  /** @param {number} node */
  select(node) {
    if (node === this.node) return;
    this.node = node;
    this.redraw();
  }

  /** The relays' power follows the source's unit, and so on. @param {string} name @param {number} value @returns {string} */
  unitOf(name, value) {
    const above = /** @type {"power" | "noise"} */ (name.split("_")[1]);
    const inherited = above && this.unitOf(above, Number(this.settings[above]));
    return this.units[name] ?? (inherited || suitedUnit(value, name));
  }

  /** A box goes on showing the unit that it was given. @param {string} name @param {string} unit */
  adopt(name, unit) {
    if (this.units[name] === unit) return;
    this.units[name] = unit;
    this.redraw();
  }

  /** A setting's value, as the reader would type it. @param {string} name @param {number} value */
  typed(name, value) {
    return inUnit(value, this.unitOf(name, value));
  }

  /** Make a whole edit. @param {Partial<Settings>} changes */
  change(changes) {
    this.preview(changes);
    this.settle();
  }

  /** Make an edit that keeps nothing of the old settings. @param {string} query */
  show(query) {
    const settings = fromQuery(query, this.figure, this.opening) ?? this.opening;
    this.before ??= this.settings;
    this.model.set("settings", { ...settings });
    this.settle();
  }

  /** Show one step of a drag, which `settle` or `cancel` will end. @param {Partial<Settings>} changes */
  preview(changes) {
    const settings = checked({ ...this.settings, ...changes });
    this.before ??= this.settings;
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

  /** Undo or redo. @param {Settings[]} from @param {Settings[]} to */
  travel(from, to) {
    if (this.before || !from.length) return;
    to.push(this.settings);
    this.model.set("settings", /** @type {Settings} */ (from.pop()));
    this.keep();
  }

  /** The end of every edit. */
  keep() {
    this.before = null;
    this.typos.splice(0).forEach((restore) => restore());
    this.model.save_changes();
  }

  /** To the reader a refused entry is the last edit, so Undo takes it first. @param {() => void} restore */
  mistyped(restore) {
    this.typos.push(restore);
  }

  /** Returns whether there were any. */
  dropTypos() {
    if (!this.typos.length) return false;
    this.keep();
    return true;
  }
}
