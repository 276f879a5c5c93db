// @ts-check
// A theorem's table: rows against states, the schedule that mixes the columns, and each row's mean.

import { box, fill, html, percent, rough, say, takeArrow } from "../core/dom.js";

/**
 * @typedef {object} Contents
 * @property {string[]} rows Their names.
 * @property {string[]} states
 * @property {number[][]} values By state.
 * @property {number[][]} rivals What another formula makes of each cell.
 * @property {import("../maths/trace.js").Step} best
 */

/** Whether two formulas differ by more than rounding. @type {(one: number, other: number) => boolean} */
export const differ = (one, other) => Math.abs(one - other) > 1e-12 * Math.max(one, other);

export class RateTable {
  /** @param {string} kind What a row is. @param {() => void} onChoice */
  constructor(kind, onChoice) {
    this.kind = kind;
    this.onChoice = onChoice;
    this.chosen = { row: 0, state: 0 };
    this.table = html("table", { "aria-label": `Each ${kind} in each state` });
    this.element = box("table", this.table);
    /** @type {HTMLButtonElement[][]} By row. */
    this.cells = [];
  }

  /** Lay out a new size, and choose the cell that has most to tell. @param {Contents} contents */
  build({ rows, states, values, rivals }) {
    /** @type {(scope: string, text: string) => HTMLElement} */
    const title = (scope, text) => html("th", { scope }, text);
    /** @type {(name: string, cells: Node[]) => HTMLElement} */
    const line = (name, cells) =>
      html("tr", {}, title("row", name), ...cells.map((cell) => html("td", {}, cell)));
    this.cells = rows.map((_, row) => states.map((_, state) => this.makeCell(row, state)));
    const titles = [this.kind, ...states, "mean"].map((text) => title("col", text));
    const lines = rows.map((name, row) => line(name, [...this.cells[row], new Text()]));
    this.table.replaceChildren(
      html("thead", {}, html("tr", {}, ...titles)),
      html("tbody", {}, ...lines),
      html("tfoot", {}, line("time", [...states, ""].map(() => new Text()))),
    );
    const all = values.flatMap((column, state) =>
      column.map((value, row) => ({ row, state, value, gap: Math.abs(value - rivals[state][row]) }))
    );
    [this.chosen] = all.sort((a, b) => b.gap - a.gap || b.value - a.value);
  }

  /** The table is one stop for the Tab key, and the arrows move within it. @param {number} row @param {number} state */
  makeCell(row, state) {
    /** @type {(row: number, state: number) => void} */
    const choose = (row, state) => {
      if (!this.cells[row]?.[state]) return;
      this.chosen = { row, state };
      this.cells[row][state].focus();
      this.onChoice();
    };
    /** @param {KeyboardEvent} event */
    function keydown(event) {
      const arrow = takeArrow(event);
      if (arrow) choose(row - arrow[1], state + arrow[0]);
    }
    return html("button", { type: "button", click: () => choose(row, state), keydown });
  }

  /** @param {Contents} contents */
  draw(contents) {
    const { rows, states, values, rivals, best } = contents;
    if (this.cells[0]?.length !== states.length) this.build(contents);
    const top = Math.max(...values.flat()) || 1, wide = states.length > 4;
    const [, ...lines] = this.table.rows;
    rows.forEach((name, row) => {
      this.cells[row].forEach((cell, state) => {
        const value = values[state][row], text = rough(value, wide ? 2 : 3);
        const chosen = row === this.chosen.row && state === this.chosen.state;
        const marked = differ(value, rivals[state][row]);
        say(cell, text);
        fill(cell, {
          class: marked && "hl-marked",
          style: `--hl-share:${Math.round(30 * value / top)}%`,
          tabindex: chosen ? 0 : -1,
          "aria-pressed": String(chosen),
          "aria-label": `${this.kind} ${name} in ${states[state]}: ${text}${
            marked ? ", marked" : ""
          }`,
        });
      });
      fill(lines[row], { class: best.rows.includes(row) && "hl-slowest" });
      say(lines[row].cells[states.length + 1], rough(best.rates[row]));
    });
    best.mixture.forEach((share, state) => {
      const cell = lines[rows.length].cells[state + 1],
        coarse = wide && share >= 0.01 && share < 0.99;
      say(cell, coarse ? `${Math.round(100 * share)}%` : share ? percent(share) : "0");
      fill(cell, { style: `--hl-share:${100 * share}%` });
    });
  }
}
