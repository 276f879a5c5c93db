// @ts-check
// Taking a figure elsewhere: as a link, a picture, a table or Python.

import { KEPT, toQuery } from "../core/address.js";
import { box, button, fill, html, say } from "../core/dom.js";
import { CHANNEL, FINISHED, written } from "../core/settings.js";
import { pictureOf, pngOf } from "../drawings/picture.js";

/** @typedef {import("../core/card.js").Card} Card */
/** @typedef {(string | number)[][]} Table Its first row holds the titles. */

/** @type {Record<string, string>} Other settings are written on a picture under their own names. */
const CALLED = {
  eta: "η",
  kappa: "κ",
  relay_power: "relays' power",
  destination_noise: "destination's noise",
  y2: "node 2 at",
  y3: "node 3 at",
};
const UNWRITTEN = ["cell", "state", "step", "node", "map", "size"]; // the picture shows these

/** @param {string} name @param {Blob} file */
function save(name, file) {
  const href = URL.createObjectURL(file);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A table has only its columns, so a file's name says which channel it is for.
 * @param {string} stem
 * @param {import("../core/settings.js").Settings} settings
 */
export function fileName(stem, settings) {
  const parts = CHANNEL.flatMap((name) => {
    const value = settings[name];
    if (typeof value !== "number" || (name === "kappa" && value === 1)) return [];
    return `${name}${written(Number(value.toPrecision(6)))}`;
  });
  return [stem, ...parts].join("_");
}

/** Download it as CSV. What is not proven is left empty. @param {string} name @param {Table} table */
export function saveTable(name, table) {
  /** @param {string | number} value */
  function cell(value) {
    if (typeof value === "number") return Number.isNaN(value) ? "" : written(value);
    return /[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  }
  const lines = table.map((row) => `${row.map(cell)}\n`);
  save(`${name}.csv`, new Blob(lines, { type: "text/csv" }));
}

/** The settings in words, for a picture that leaves the page. @param {Card} card */
function described(card) {
  /** @type {Record<string, any>} */
  const settings = card.settings;
  /** @type {(name: string, value: any) => string} */
  const words = (name, value) => {
    if (name === "erasures") return `${value[0]}→${value[1]} ${value[2]}`;
    if (name === "schedule") return `${value[0]} ${value[1]}%`;
    return Array.isArray(value) ? `(${value[0]}, ${value[1]})` : card.typed(name, value);
  };
  const listed = (KEPT[card.figure] ?? []).flatMap((name) => {
    const values = UNWRITTEN.includes(name) ? [] : [settings[name] ?? []].flat();
    if (!values.length) return [];
    return `${CALLED[name] ?? name} ${values.map((value) => words(name, value)).join(", ")}`;
  });
  return listed.join(" · ");
}

/** The word by which an address names a figure that is not its page's main one. @param {{get: (name: string) => any}} model */
export const handleOf = (model) => model.get("view") ?? model.get("figure");

/** The paper's figures open in their own chapters, and a lesson's on this page. @param {Card} card */
function linkTo({ model, figure, settings, opening }) {
  // Whoever follows a link to an algorithm is shown its answer.
  const shared = figure === "stepper" ? { ...settings, step: FINISHED } : settings;
  if (model.get("addressed")) return toQuery(shared, figure, opening);
  if (!model.get("presets")) return `${toQuery(shared, figure, opening)}&figure=${handleOf(model)}`;
  /** @type {Record<string, string>} */
  const chapters = {
    stepper: model.get("appendix") ? "four_nodes" : `algorithm${model.get("number")}`,
    erasures: `theorem${model.get("number")}`,
  };
  return `${chapters[figure] ?? figure}.html${toQuery(shared, figure)}`;
}

/** @param {Card} card @param {Record<string, () => unknown>} tables */
function saving(card, tables) {
  const stamp = box("stamp");
  card.panels.append(stamp);
  /** It is laid out afresh, as wide as a slide and on white, whatever the screen is like. */
  function picture() {
    say(stamp, described(card));
    card.root.classList.add("hl-saving");
    card.fit();
    const drawn = pictureOf(card.root);
    card.root.classList.remove("hl-saving");
    card.fit();
    return drawn;
  }
  const name = () => fileName(card.name.toLowerCase().replace(/,.*|\s/g, ""), card.settings);
  /** @type {(kind: string, words: string, act: () => unknown) => HTMLElement} */
  const entry = (kind, words, act) => fill(button(words, act), { "data-export": kind });
  return box(
    "row hl-choices",
    entry("svg", "Picture as SVG", () => save(`${name()}.svg`, picture())),
    entry("png", "Picture as PNG", async () => save(`${name()}.png`, await pngOf(picture()))),
    ...Object.entries(tables).map(([words, act]) => entry("csv", words, act)),
  );
}

/** On the site, the cell that made a figure may be folded away under it. @param {Card} card */
function cellButton(card) {
  const cell = card.root.closest(".cell.tag_hide-input");
  if (!cell) return [];
  const toggle = button("Show the cell", () => {
    const fold = /** @type {HTMLDetailsElement} */ (cell.querySelector("details.hide"));
    fold.open = !fold.open;
    if (fold.open) fold.scrollIntoView({ block: "nearest" });
  });
  const label = () =>
    say(toggle, `${cell.querySelector("details.hide[open]") ? "Hide" : "Show"} the cell`);
  cell.addEventListener("toggle", label, true);
  label();
  return [toggle];
}

/**
 * The end of a card's foot. A notebook has no address, and so no Copy link.
 * @param {Card} card
 * @param {import("../core/card.js").Parts} parts
 */
export function leaving(card, { tables = {}, python }) {
  const { drawer } = card;
  card.model.on("change:settings", () => drawer.shared.hidden = true); // it would be out of date
  const link = button("Copy link", () => drawer.copy(new URL(linkTo(card), location.href).href));
  const code = [
    ...python ? [button("Copy Python", () => drawer.copy(python().join("\n")))] : [],
    ...cellButton(card),
  ];
  return [
    ...card.model.get("site") && KEPT[card.figure] ? [link] : [],
    drawer.tab("Save", saving(card, tables)),
    ...code.length ? [drawer.tab("Code", box("row hl-choices", ...code))] : [],
  ];
}
