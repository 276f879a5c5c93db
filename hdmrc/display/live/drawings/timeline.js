// @ts-check
// A schedule, with a row for each node: when it listens and transmits, and what it then receives.

import { transmits } from "../maths/channel.js";
import { startsOf } from "../maths/pipeline.js";
import {
  box,
  fill,
  holdCount,
  html,
  nodeColour,
  output,
  rough,
  say,
  stretch,
} from "../core/dom.js";
import { Strip } from "./strip.js";

/** @typedef {import("../maths/pipeline.js").Shares} Shares */
/**
 * @typedef {object} Picture
 * @property {Shares} shares
 * @property {number[]} rates Of reception.
 * @property {number[]} slowest
 * @property {number | null} [chosen] The state to pick out.
 * @property {number} [top] The rate of a full bar. The default is the highest.
 * @property {number[]} [marks] Rates at which to draw a line across each bar.
 */

const USUAL_DIGITS = 6, BOLD_DIGIT = 0.72; // as in 0.5956, and the width of each in ems

/** The states that get some time. @param {number[]} mixture @returns {Shares} */
export const sharesOf = (mixture) => [...mixture.entries()].filter(([, share]) => share > 0);

/** The nodes with the least rate. @param {number[]} rates */
export function slowestOf(rates) {
  const least = Math.min(...rates);
  return rates.flatMap((rate, i) => rate <= least * (1 + 1e-9) ? [i + 1] : []);
}

/** @param {string} role @param {Node[]} cells */
const row = (role, cells) =>
  html("div", { role: "row" }, ...cells.map((cell) => html("div", { role }, cell)));

export class Timeline {
  /**
   * @param {string} marked What the marks across the bars stand for.
   * @param {(state: number) => void} [choose] Called on a click in a state's column.
   */
  constructor(marked, choose) {
    this.marked = marked;
    this.choose = choose;
    /** @type {Shares} */
    this.shares = [];
    /** @type {ReturnType<Timeline["makeRow"]>[]} */
    this.rows = [];
    this.title = html("div", {}, html("span", { class: "hl-level" }));
    const titles = [new Text("node"), new Text("time: Listen, Transmit"), this.title];
    this.body = html("div", { role: "rowgroup" });
    const marks = { class: "hl-rows", role: "table", "aria-label": "Reception rates" };
    const table = html("div", marks, row("columnheader", titles), this.body);
    this.element = box("timeline", table);
  }

  /** @param {number} node */
  makeRow(node) {
    const strip = new Strip(), number = output(`r${node + 1}`);
    fill(strip.element, { translate: "no", click: (click) => this.pick(click) });
    const bar = html("span", { style: `background:${nodeColour(node)}` }), mark = html("i");
    const result = html("div", {}, box("level", box("bar", bar, mark), number));
    const element = row("cell", [new Text(String(node + 1)), strip.element, result]);
    return { element, strip, bar, mark, number, result };
  }

  /** @param {MouseEvent} click On a strip. */
  pick(click) {
    const edge = /** @type {Element} */ (click.currentTarget).getBoundingClientRect();
    const time = Math.max((click.clientX - edge.x) / edge.width, 0);
    const [state] = this.shares[startsOf(this.shares).findLastIndex((start) => start <= time)];
    this.choose?.(state);
  }

  /** @param {Picture} picture */
  draw({ shares, rates, slowest, chosen = null, top = Math.max(...rates), marks }) {
    this.shares = shares;
    holdCount(this.body, rates.length, (i) => (this.rows[i] ??= this.makeRow(i + 1)).element);
    say(this.title.children[0], marks ? `rate (mark: ${this.marked})` : "reception rate");
    const starts = startsOf(shares), texts = rates.map((rate) => rough(rate));
    const longest = Math.max(...texts.map((text) => text.length), USUAL_DIGITS);
    fill(this.body, { style: `--hl-digits:${longest * BOLD_DIGIT}em` });
    rates.forEach((rate, i) => {
      const { element, strip, bar, mark, number } = this.rows[i];
      strip.draw(shares.map(([state, share], s) => ({
        start: starts[s],
        share,
        mode: transmits(state, i + 1, rates.length + 1) ? "T" : "L",
        faded: chosen !== null && chosen !== state,
      })));
      fill(element, { class: slowest.includes(i + 1) && "hl-slowest" });
      stretch(bar, rate / top);
      fill(mark, { style: marks ? `left:${100 * marks[i] / top}%` : false });
      say(number, texts[i]);
    });
  }
}
