// @ts-check
// Theorems 1 to 4 are one thing: a table, a schedule that mixes its columns, and the worst row.

import { stateName } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { erased, matched, summed, tableOf, takingTurns } from "../maths/theorems.js";
import { solve } from "../maths/trace.js";
import { box, holdCount, html, say, UNIT } from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { Sharing } from "../controls/share.js";
import { RateTable } from "../drawings/rate_table.js";
import { scoreboard } from "../drawings/scores.js";
import { WORKING } from "../drawings/working.js";

/** @typedef {import("../maths/theorems.js").Formula} Formula */
/**
 * @typedef {object} Theorem
 * @property {Formula} formula
 * @property {boolean} ofCuts Whether its rows are cuts, and not nodes.
 * @property {Record<string, string>} scores Its own result, and those to compare with it.
 * @property {(links: number[][]) => (number | string)[]} others
 * @property {(links: number[][]) => number[][]} [rivals] Cells that differ from these are marked.
 * @property {string} note
 */

/** @type {(formula: Formula, links: number[][]) => number} */
const bound = (formula, links) => solve(tableOf(formula, links, true).values).rate;
const SQUARES = "A cut is named by the relays on the source's side, which are square.";

/** @type {Record<number, Theorem>} */
const THEOREMS = {
  1: {
    formula: erased,
    ofCuts: true,
    scores: { rate: "Cut-set bound" },
    others: () => [],
    note: SQUARES,
  },
  2: {
    formula: matched,
    ofCuts: true,
    scores: { rate: "Corrected bound", printed: "Printed bound", turns: "Taking turns" },
    others: (snr) => [bound(summed, snr), snr.length > 3 ? takingTurns(snr) : "needs two relays"],
    rivals: (snr) => tableOf(summed, snr, true).values,
    note:
      `The table is the corrected one. A red corner marks where the printed one is lower. ${SQUARES}`,
  },
  3: {
    formula: erased,
    ofCuts: false,
    scores: { rate: "Decode-forward", bound: "Cut-set bound" },
    others: (erasure) => [bound(erased, erasure)],
    rivals(erasure) {
      const { rows, values } = tableOf(erased, erasure, true);
      const inOrder = rows.map(({ side }) => side.at(-1) === side.length - 1);
      return values.map((column) => column.filter((_, cut) => inOrder[cut]));
    },
    note: "A red corner marks where the cut just before a node carries more than that node hears.",
  },
  4: {
    formula: summed,
    ofCuts: false,
    scores: { rate: "Decode-forward", bound: "Corrected bound" },
    others: (snr) => [bound(matched, snr)],
    note: "",
  },
};

/**
 * @param {import("../core/frame.js").Mount} mount
 * @param {(frame: Frame) => import("../controls/radios.js").Network} makeNetwork
 */
export function renderTheorem(mount, makeNetwork) {
  const number = mount.model.get("number"), theorem = THEOREMS[number];
  const frame = new Frame(mount, `Theorem ${number}`), network = makeNetwork(frame);
  const kind = theorem.ofCuts ? "cut" : "node", table = new RateTable(kind, draw);
  const scores = scoreboard(theorem.scores), heading = html("b"), lines = html("div");

  function draw() {
    const links = network.links(),
      { rows, values } = tableOf(theorem.formula, links, theorem.ofCuts);
    const names = rows.map(({ side, only }) =>
      only ? String(only + 1) : `{${side.slice(1).map((node) => node + 1)}}`
    );
    const states = upTo(values.length).map((state) => stateName(state, links.length) || "direct");
    const best = solve(values), rivals = theorem.rivals?.(links) ?? values;
    table.draw({ rows: names, states, values, rivals, best });

    const { row, state } = table.chosen;
    const working = WORKING[number]({ links, state, ...rows[row] });
    const arrows = [
      ...working.counted.map(([from, to]) => ({ from, to, width: 2.5 })),
      ...(working.dashed ?? []).map(([from, to]) => ({ from, to, width: 1.5, dashed: true })),
    ];
    const side = theorem.ofCuts ? rows[row].side : [];
    const slowest = theorem.ofCuts ? [] : best.rows.map((row) => row + 1);
    network.plane.draw({ snr: links, state, links: arrows, side, slowest });
    say(heading, `${theorem.ofCuts ? "Cut" : "Node"} ${names[row]} in state ${states[state]}`);
    holdCount(lines, working.lines.length, () => html("div"))
      .forEach((line, i) => say(line, working.lines[i]));
    const results = scores.draw([best.rate, ...theorem.others(links)]);
    frame.announce(`${results} ${heading.textContent}. ${working.lines.join(" ")}`);
  }

  const reading =
    `In ${UNIT}. "Time" is the best schedule, and the least mean (bold) is the result.`;
  frame.root.classList.add(`hl-theorem${number}`);
  frame.root.append(
    box("row", ...network.buttons, frame.history),
    box("beside hl-bench", box("stack", network.plane.element, ...network.beside), table.element),
    frame.notice,
    box("working", heading, lines),
    scores.element,
    box("note", `${reading} Blue nodes listen, and red ones transmit. ${theorem.note}`),
    box("stack hl-settings", ...network.below),
    new Sharing(frame).footer(),
  );
  network.plane.follow(draw);
}
