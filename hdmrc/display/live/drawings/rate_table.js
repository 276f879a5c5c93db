// @ts-check
// A theorem's table: rows against states, the schedule that mixes the columns, and each row's average.

import {
  box,
  fill,
  holdCount,
  html,
  output,
  percent,
  rough,
  say,
  svg,
  takeArrow,
} from "../core/dom.js";

/**
 * @typedef {object} Contents
 * @property {string[]} rows Their names.
 * @property {string[]} states
 * @property {number[][]} values By state.
 * @property {number[][]} rivals What another formula makes of each cell.
 * @property {import("../maths/trace.js").Step} best
 * @property {{row: number, state: number}} chosen
 */

/** Whether two formulas differ by more than rounding. @type {(one: number, other: number) => boolean} */
export const differ = (one, other) => Math.abs(one - other) > 1e-12 * Math.max(one, other);

/** Each relay's letter in its colour. @param {string} state */
const letters = (state) =>
  /^[LT]+$/.test(state)
    ? [...state].map((mode) => html("b", { class: `hl-${mode}` }, mode))
    : [state];

/** The red corner. */
export const corner = () =>
  svg("svg", { class: "hl-corner", viewBox: "0 0 8 8" }, svg("path", { d: "M0 0h8v8z" }));

/** At most four characters, so that every column has room. The working has the rest. @param {number} value */
function brief(value) {
  if (value < 0.005) return value ? "<.01" : "0";
  return value.toFixed(value < 9.995 ? 2 : value < 99.95 ? 1 : 0);
}

export class RateTable {
  /** @param {string} kind What a row is. @param {(row: number, state: number) => void} choose */
  constructor(kind, choose) {
    this.kind = kind;
    this.choose = choose;
    this.table = html("table", { "aria-label": `Each ${kind} in each state`, translate: "no" });
    this.scale = box("note");
    this.element = box("table", this.table, this.scale);
    /** @type {HTMLButtonElement[][]} By row. */
    this.cells = [];
  }

  /** Lay out a new size. @param {Contents} contents */
  build({ rows, states }) {
    /** @type {(scope: string, ...title: (Node | string)[]) => HTMLElement} */
    const title = (scope, ...words) => html("th", { scope }, ...words);
    /** @type {(name: string, cells: Node[]) => HTMLElement} */
    const line = (name, cells) =>
      html("tr", {}, title("row", name), ...cells.map((cell) => html("td", {}, cell)));
    this.cells = rows.map((_, row) => states.map((_, state) => this.makeCell(row, state)));
    const titles = [[this.kind], ...states.map(letters), ["average"]];
    const lines = rows.map((name, row) => line(name, [...this.cells[row], new Text()]));
    fill(this.table, { class: states.length > 4 && "hl-wide" }).replaceChildren(
      html("thead", {}, html("tr", {}, ...titles.map((words) => title("col", ...words)))),
      html("tbody", {}, ...lines),
      html("tfoot", {}, line("time", [...states.map(output), new Text()])),
    );
  }

  /** The table is one stop for the Tab key, and the arrows move within it. @param {number} row @param {number} state */
  makeCell(row, state) {
    /** @type {(row: number, state: number) => void} */
    const choose = (row, state) => {
      if (!this.cells[row]?.[state]) return;
      this.cells[row][state].focus();
      this.choose(row, state);
    };
    /** @param {KeyboardEvent} event */
    function keydown(event) {
      const arrow = takeArrow(event);
      if (arrow) choose(row - arrow[1], state + arrow[0]);
    }
    const marks = { type: "button", click: () => choose(row, state), keydown };
    return html("button", marks, html("span"), html("span"));
  }

  /** @param {Contents} contents */
  draw(contents) {
    const { rows, states, values, rivals, best, chosen } = contents;
    if (this.cells[0]?.length !== states.length) this.build(contents);
    const top = Math.max(...values.flat()) || 1, wide = states.length > 4;
    const exponent = top < 0.1 ? Math.floor(Math.log10(top)) : 0, unit = 10 ** exponent;
    const [, ...lines] = this.table.rows;
    say(this.scale, exponent ? `in units of 1e${exponent} bits per use` : "");
    rows.forEach((name, row) => {
      this.cells[row].forEach((cell, state) => {
        const value = values[state][row], marked = differ(value, rivals[state][row]);
        const pressed = row === chosen.row && state === chosen.state;
        const where = `${this.kind} ${name} in ${states[state]}`;
        say(cell.children[0], brief(value / unit));
        holdCount(cell.children[1], Number(marked), corner);
        fill(cell, {
          class: marked && "hl-marked",
          style: `--hl-share:${Math.round(36 * value / top)}%`,
          tabindex: pressed ? 0 : -1,
          "aria-pressed": String(pressed),
          "aria-label": `${where}: ${brief(value / unit)}${marked ? ", marked" : ""}`,
        });
      });
      fill(lines[row], { class: best.rows.includes(row) && "hl-slowest" });
      say(lines[row].cells[states.length + 1], rough(best.rates[row] / unit, wide ? 3 : 4));
    });
    best.mixture.forEach((share, state) => {
      const coarse = share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`;
      const text = !share ? "0" : wide ? coarse : percent(share);
      say(lines[rows.length].cells[state + 1].children[0], text);
    });
  }
}
