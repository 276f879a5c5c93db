// @ts-check
// What a card's foot opens. It opens below, so the picture and the result stay where they are.

import { box, button, fill, html } from "../core/dom.js";

export class Drawer {
  constructor() {
    /** @type {Map<string, {tab: HTMLElement, page: HTMLElement}>} */
    this.entries = new Map();
    this.note = html("div", { role: "status" });
    this.text = html("textarea", { readonly: true, translate: "no" });
    this.shared = fill(box("shared", this.note, this.text), { hidden: "" });
    this.element = fill(box("drawer", this.shared), {
      keydown: (event) => {
        if (event.key !== "Escape" || event.target.matches("input") || !this.opened) return;
        this.entries.get(this.opened)?.tab.focus();
        this.open("");
      },
    });
    this.opened = "";
  }

  /** A button for the foot, which opens and closes this page. @param {string} name @param {HTMLElement} page */
  tab(name, page) {
    const tab = button(name, () => this.open(name === this.opened ? "" : name));
    this.entries.set(name, { tab, page });
    this.shared.before(fill(page, { hidden: "", role: "group", "aria-label": name }));
    return fill(tab, {
      "aria-expanded": "false",
      // The page comes after the whole foot, but for the keyboard it comes next.
      keydown: (event) => {
        if (event.key !== "Tab" || event.shiftKey || name !== this.opened) return;
        event.preventDefault();
        /** @type {HTMLElement} */ (page.querySelector("button, input, select")).focus();
      },
    });
  }

  /** @param {string} wanted */
  open(wanted) {
    this.opened = wanted;
    this.shared.hidden = true;
    for (const [name, { tab, page }] of this.entries) {
      tab.ariaExpanded = String(name === wanted);
      page.hidden = name !== wanted;
    }
    if (wanted) this.element.scrollIntoView({ block: "nearest" });
  }

  /** Offer some text, beneath whatever is open. @param {string} heading @param {string} text */
  offer(heading, text) {
    const rows = Math.min(text.split("\n").length + 1, 8);
    Object.assign(this.text, { value: text, rows, ariaLabel: heading });
    this.note.textContent = heading;
    this.shared.hidden = false;
  }

  /** @param {string} text */
  async copy(text) {
    this.offer("Copy this:", text);
    try {
      await navigator.clipboard.writeText(text);
      this.note.textContent = "Copied:";
    } catch {
      this.text.select(); // a plain http page has no clipboard
    }
  }
}
