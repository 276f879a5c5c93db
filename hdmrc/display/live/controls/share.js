// @ts-check
// Taking a figure's result elsewhere: as a link, as a file, or as text to copy.

import { toQuery } from "../core/address.js";
import { box, button, html } from "../core/dom.js";
import { written } from "../core/settings.js";

/** @typedef {(string | number)[][]} Table Its first row holds the titles. */

/**
 * A table has only its columns, so its name says which settings it is for.
 * @param {string} stem
 * @param {import("../core/settings.js").Settings} settings
 */
export const tableName = (stem, { power, noise, eta }) =>
  `${stem}_power${written(power)}_noise${written(noise)}_eta${written(eta)}.csv`;

/** Download it as CSV. What is not proven is left empty. @param {string} name @param {Table} table */
export function saveTable(name, table) {
  /** @param {string | number} value */
  const cell = (value) =>
    typeof value === "string" ? value : Number.isNaN(value) ? "" : written(value);
  const text = table.map((row) => `${row.map(cell)}\n`).join("");
  html("a", { href: `data:text/csv,${encodeURIComponent(text)}`, download: name }).click();
}

/**
 * Only a page's first figure has its address. Any other links to the chapter that opens with it.
 * @param {import("../core/settings.js").Model} model
 */
function chapterOf(model) {
  const figure = model.get("figure"), number = model.get("number");
  if (figure === "stepper") return model.get("appendix") ? "four_nodes" : `algorithm${number}`;
  return figure === "erasures" ? `theorem${number}` : figure;
}

export class Sharing {
  /** @param {import("../core/frame.js").Frame} frame */
  constructor(frame) {
    this.frame = frame;
    this.note = html("div", { role: "status" });
    this.text = html("textarea", { readonly: true });
    this.result = box("shared", this.note, this.text);
    frame.follow(() => this.result.hidden = true); // it would be out of date
  }

  /** The figure's last row. Copy link is there on the site, and not in a notebook. @param {Node[]} others */
  footer(...others) {
    const { frame } = this, { model } = frame;
    const page = model.get("addressed") ? "" : `${chapterOf(model)}.html`;
    const copyLink = () =>
      this.copy(new URL(page + toQuery(frame.settings, model.get("figure")), location.href).href);
    const link = model.get("site") ? [button("Copy link", copyLink)] : [];
    return box("share", box("row", ...link, ...others), this.result);
  }

  /** @param {string} heading @param {string} text */
  show(heading, text) {
    Object.assign(this.text, {
      value: text,
      rows: text.split("\n").length + 1,
      ariaLabel: heading,
    });
    this.note.textContent = heading;
    this.result.hidden = false;
  }

  /** @param {string} text */
  async copy(text) {
    this.show("Copy this:", text);
    try {
      await navigator.clipboard.writeText(text);
      this.note.textContent = "Copied:";
    } catch {
      this.text.select(); // a plain http page has no clipboard
    }
  }
}
