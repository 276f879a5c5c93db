// @ts-check
// Theorems 1 to 4 are one thing: a table, a schedule that mixes its columns, and the worst row.

import { stateName } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { erased, matched, summed, tableOf, takingTurns } from "../maths/theorems.js";
import { solve } from "../maths/trace.js";
import { Card } from "../core/card.js";
import { box, holdCount, html, numbered, output, rough, say } from "../core/dom.js";
import { corner, RateTable } from "../drawings/rate_table.js";
import { scoreboard } from "../drawings/scores.js";
import { WORKING } from "../drawings/working.js";

/** @typedef {import("../maths/theorems.js").Formula} Formula */
/**
 * @typedef {object} Network
 * @property {import("../drawings/plane.js").Plane} plane
 * @property {Partial<import("../core/card.js").Parts>} parts
 * @property {() => number[][]} links
 * @property {() => string[]} code Python that makes it, as `net`.
 */
/**
 * @typedef {object} Theorem
 * @property {string} title
 * @property {Formula} formula
 * @property {boolean} ofCuts Whether its rows are cuts, and not nodes.
 * @property {Record<string, string>} scores Its own result, and those to compare with it.
 * @property {(links: number[][]) => (number | string)[]} others
 * @property {Record<string, string>} calls The library's way to each result.
 * @property {(links: number[][]) => number[][]} [rivals] Cells that differ from these are marked.
 * @property {string} [mark] What that means.
 */

/** @type {(formula: Formula, links: number[][]) => number} */
const bound = (formula, links) => solve(tableOf(formula, links, true).values).rate;
const BOUND = "cutset_bound(net)", ACHIEVED = { rate: "decode_forward(net)", bound: BOUND };

/** @type {Record<number, Theorem>} */
const THEOREMS = {
  1: {
    title: "One schedule has to serve every cut",
    formula: erased,
    ofCuts: true,
    scores: { own: "Cut-set bound" },
    others: () => [],
    calls: { rate: BOUND },
  },
  2: {
    title: "What can cross a cut between radios",
    formula: matched,
    ofCuts: true,
    scores: { own: "Corrected bound", printed: "Printed bound", turns: "Taking turns" },
    others: (snr) => [bound(summed, snr), snr.length > 3 ? takingTurns(snr) : "needs two relays"],
    calls: { rate: BOUND, printed: "cutset_bound(net, as_printed=True)" },
    rivals: (snr) => tableOf(summed, snr, true).values,
    mark: "the printed formula gives less",
  },
  3: {
    title: "Every node decodes, so the slowest sets the rate",
    formula: erased,
    ofCuts: false,
    scores: { own: "Decode-forward", bound: "Cut-set bound" },
    others: (erasure) => [bound(erased, erasure)],
    calls: ACHIEVED,
    rivals(erasure) {
      const { rows, values } = tableOf(erased, erasure, true);
      const inOrder = rows.map(({ side }) => side.at(-1) === side.length - 1);
      return values.map((column) => column.filter((_, cut) => inOrder[cut]));
    },
    mark: "the cut before this node carries more",
  },
  4: {
    title: "A listener adds up what comes from upstream",
    formula: summed,
    ofCuts: false,
    scores: { own: "Decode-forward", bound: "Corrected bound" },
    others: (snr) => [bound(matched, snr)],
    calls: ACHIEVED,
  },
};

/** The ground on each side of a cut, or of a node. @param {{side: number[], only?: number}} row @param {number} nodes */
function sidesOf({ side, only }, nodes) {
  const far = upTo(nodes).filter((node) => !side.includes(node) && node !== only);
  if (only) {
    return [
      { nodes: side, look: "upstream", names: ["upstream"] },
      { nodes: far, look: "downstream", names: ["downstream"] },
    ];
  }
  return [
    { nodes: side, look: "fenced", names: ["the source's side", "inside"] },
    { nodes: far.toReversed(), look: "beyond", names: ["the far side", "outside"] },
  ];
}

/** The cell that has most to tell: one that carries something, where the rival differs most. @param {number[][]} values @param {number[][]} rivals */
function telling(values, rivals) {
  const all = values.flatMap((column, state) =>
    column.map((value, row) => ({ row, state, value, gap: Math.abs(value - rivals[state][row]) }))
  );
  return all.sort((a, b) =>
    Number(!a.value) - Number(!b.value) || b.gap - a.gap || b.value - a.value
  )[0];
}

/** @param {import("../core/card.js").Mount} mount @param {(card: Card) => Network} makeNetwork */
export function renderTheorem(mount, makeNetwork) {
  const number = mount.model.get("number"), theorem = THEOREMS[number], { ofCuts } = theorem;
  const card = new Card(mount, `Theorem ${number}`), network = makeNetwork(card);
  const table = new RateTable(
    ofCuts ? "cut" : "node",
    (row, state) => card.change({ cell: cells[row][state] }),
  );
  const scores = scoreboard(theorem.scores), entry = output("entry"), slowest = output("slowest");
  const heading = html("span", { translate: "no" }), words = html("div"), sums = box("sums");
  /** Each cell's name in an address. Until one is chosen, the first choice for this size stands. */
  let cells = [[""]], first = { row: 0, state: 0 };

  function draw() {
    const links = network.links(), { rows, values } = tableOf(theorem.formula, links, ofCuts);
    const best = solve(values), rivals = theorem.rivals?.(links) ?? values;
    const members = rows.map(({ side, only }) => numbered(only ? [only] : side.slice(1)));
    const states = upTo(values.length).map((state) => stateName(state, links.length));
    if (cells[0].length !== states.length || !cells[0][0]) first = telling(values, rivals);
    cells = members.map((row) => states.map((state) => `${row.replaceAll(" ", "")};${state}`));
    const at = cells.flat().indexOf(card.settings.cell ?? "");
    const chosen = at < 0
      ? first
      : { row: Math.floor(at / states.length), state: at % states.length };
    const names = members.map((row) => ofCuts ? `{${row.replaceAll(" ", "") || " "}}` : row);
    const titles = states.map((state) => state || "direct");
    table.draw({ rows: names, states: titles, values, rivals, best, chosen });

    const { row, state } = chosen, working = WORKING[number]({ links, state, ...rows[row] });
    const arrows = [
      ...working.counted.map(([from, to]) => ({ from, to, width: 2.5 })),
      ...(working.dashed ?? []).map(([from, to]) => ({ from, to, width: 1.5, look: "dashed" })),
    ];
    network.plane.draw({
      snr: links,
      state,
      links: arrows,
      sides: sidesOf(rows[row], links.length),
    });
    say(heading, `${ofCuts ? "Cut" : "Node"} ${names[row]} in state ${titles[state]}`);
    say(entry, rough(values[state][row]));
    say(words, working.words);
    const lines = working.sums ?? [];
    holdCount(sums, lines.length, () => html("div")).forEach((line, i) => say(line, lines[i]));
    say(slowest, best.rows.map((index) => ofCuts ? names[index] : members[index]).join(", "));
    say(card.result, rough(best.rate));
    const results = scores.draw([best.rate, ...theorem.others(links)]);
    card.announce(`${results} ${heading.textContent}. ${working.words} ${lines.join(". ")}`);
  }

  const least = box(
    "note hl-words",
    ofCuts ? "Cuts that bind: " : "Bottleneck: ",
    slowest,
  );
  const key = theorem.mark ? [box("note", corner(), theorem.mark)] : [];
  const compared = Object.keys(theorem.scores).length > 1 ? [scores.element] : [];
  const calls = Object.entries(theorem.calls).map(([name, call]) =>
    `print("${name}", hdmrc.${call}.rate)`
  );
  card.open({
    ...network.parts,
    title: theorem.title,
    result: { label: theorem.scores.own, name: "rate" },
    panels: [
      box("panel", network.plane.element),
      box("panel hl-sheet", table.element, box("row hl-key", least, ...key)),
      box("aside", box("working hl-words", box("entry", heading, entry), words, sums), ...compared),
    ],
    python: () => [...network.code(), ...calls],
    draw,
  });
}
