// @ts-check
// One cell of a theorem's table, worked out: the links that it counts, and its formula in numbers.

import { transmits } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { erased, flowOf, linksOf, matched, matchings, summed } from "../maths/theorems.js";
import { nodeList, rough, short, tidy } from "../core/dom.js";
import { differ } from "./rate_table.js";

/** @typedef {import("../maths/theorems.js").Link} Link */
/** @typedef {{links: number[][], side: number[], only?: number, state: number}} Cell */
/** @typedef {{words: string, sums?: string[], counted: Link[], dashed?: Link[]}} Working */

/** @param {Link[]} links */
const named = (links, joint = ", ") => links.map(([i, k]) => `${i + 1}→${k + 1}`).join(joint);
/** @param {Cell} cell */
const flowIn = ({ links, side, state, only }) => flowOf(side, state, links.length, only);
/** @param {number} node @returns {Working} */
const deaf = (node) => ({
  words: `Node ${node + 1} transmits, so it hears nothing.`,
  counted: [],
});

/** The links of a flow that exist, and its sum. @param {Cell} cell */
function erasureSum(cell) {
  const flow = flowIn(cell), { links } = cell;
  const counted = linksOf(flow).filter(([i, k]) => links[i][k] < 1);
  const terms = flow.senders
    .map((from) => counted.filter(([i]) => i === from).map(([i, k]) => tidy(links[i][k])))
    .filter((odds) => odds.length).map((odds) => `(1 − ${odds.join(" × ")})`);
  const value = erased(links, flow);
  return { counted, value, sum: terms.length ? `${terms.join(" + ")} = ${rough(value)}` : "0" };
}

/** @param {Cell} cell @returns {Working} */
function theorem1(cell) {
  const { counted, sum } = erasureSum(cell);
  if (!counted.length) {
    const nothing = "No link leads from a transmitter inside the fence to a listener outside.";
    return { words: nothing, counted };
  }
  const rule = `Across the fence: ${
    named(counted)
  }. A sender's bit crosses unless all its links erase it.`;
  return { words: rule, sums: [sum], counted };
}

/** @param {Cell} cell @returns {Working} */
function theorem2(cell) {
  const flow = flowIn(cell), snr = cell.links, counted = linksOf(flow);
  const dropped = matchings(flow).filter((links) => links.length > 1);
  /** @param {Link[]} links */
  const term = (links) => links.map(([i, k]) => short(snr[i][k])).join(" × ");
  const singles = counted.map((link) => term([link])).join(" + ");
  const printed = `Γ(${singles}) = ${rough(summed(snr, flow))}`;
  if (!dropped.length) {
    const agreed = "No two of these can work side by side, so the printed formula is exact.";
    return { words: `Across the fence: ${named(counted)}. ${agreed}`, sums: [printed], counted };
  }
  const pairs = dropped.map((links) => named(links, " with ")).join("; ");
  const words = `The printed formula drops the links that can work side by side: ${pairs}.`;
  const sums = [
    `printed: ${printed}`,
    `corrected: Γ(${[singles, ...dropped.map(term)].join(" + ")}) = ${rough(matched(snr, flow))}`,
  ];
  return { words, sums, counted };
}

/** @param {Cell} cell @returns {Working} */
function theorem3(cell) {
  const own = erasureSum(cell), cut = erasureSum({ ...cell, only: undefined });
  const node = cell.side.length, { counted } = own, listens = flowIn(cell).listeners.length > 0;
  const heard = listens
    ? `From upstream it hears ${named(counted) || "nothing"}.`
    : deaf(node).words;
  if (!differ(own.value, cut.value)) {
    const words = `${heard} The cut just before it carries no more.`;
    return { words, sums: listens ? [own.sum] : [], counted };
  }
  const dashed = cut.counted.filter(([, to]) => to !== node);
  const words = `${heard} The cut just before it pools ${named(dashed)} too (dashed).`;
  return { words, sums: [`alone: ${own.sum}`, `pooled: ${cut.sum}`], counted, dashed };
}

/** @param {Cell} cell @returns {Working} */
function theorem4(cell) {
  const flow = flowIn(cell), snr = cell.links, counted = linksOf(flow), node = cell.side.length;
  if (!counted.length) return deaf(node);
  const later = upTo(snr.length).filter((i) => i > node && transmits(cell.state, i, snr.length));
  const cancels = later.length ? ` It cancels ${nodeList(later)}, downstream (dashed).` : "";
  return {
    words: `It adds up the SNRs from upstream: ${named(counted)}.${cancels}`,
    sums: [
      `Γ(${counted.map(([i, k]) => short(snr[i][k])).join(" + ")}) = ${rough(summed(snr, flow))}`,
    ],
    counted,
    dashed: linksOf({ senders: later, listeners: [node] }),
  };
}

/** By the theorem's number. @type {Record<number, (cell: Cell) => Working>} */
export const WORKING = { 1: theorem1, 2: theorem2, 3: theorem3, 4: theorem4 };
