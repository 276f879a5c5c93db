// @ts-check
// The algorithms in words: their lines, and why a set passes or fails.

import { digits, nodeList, rough } from "../core/dom.js";

/** @typedef {import("../maths/trace.js").Step} Step */
/** @typedef {{lead: string, lines: string[], lineOf: (step: Step) => number}} Listing Its last line is the return. */

/** By the algorithm's number. @type {Record<string, Listing>} */
export const LISTINGS = {
  1: {
    lead: "For every set of nodes, find the best rate if only they had to decode.",
    lines: [
      "If no such schedule makes their rates equal, the set fails.",
      "If the other nodes cannot all be strictly faster, it fails.",
      "Otherwise it passes.",
      "Return the highest rate of a set that passed.",
    ],
    lineOf: ({ margin, accepted }) => margin === null ? 0 : accepted ? 2 : 1,
  },
  2: {
    lead: "For {2}, then {2, 3}, and so on, find the set's highest common rate.",
    lines: [
      "If the later nodes cannot all be strictly faster, take the next set.",
      "Otherwise the set passes: stop.",
      "Return that rate and its schedule.",
    ],
    lineOf: ({ accepted }) => Number(accepted),
  },
  3: {
    lead: "Skip to the last set, if the network allows it.",
    lines: [
      "Refuse, unless each sender's SNR falls at every later node.",
      "Find the highest common rate of all the nodes.",
      "Return that rate and its schedule.",
    ],
    lineOf: () => 1,
  },
  appendix: {
    lead: "Take Appendix D's cases in turn, until one holds.",
    lines: [
      "Case 1: node 2 is the bottleneck.",
      "Case 2: nodes 2 and 3 are.",
      "Case 3: all three are.",
      "Return that case's rate and schedule.",
    ],
    lineOf: ({ rows }) => rows.length - 1,
  },
};

/** @param {number[]} rows */
export const nodesOf = (rows) => rows.map((row) => row + 1);

/** @param {Step} step */
export function verdict({ rows, rate, margin, accepted, rates }) {
  const alone = `On ${rows.length > 1 ? "their" : "its"} own, ${nodeList(nodesOf(rows))}`;
  const best = `${alone} can reach ${rough(rate)}.`;
  if (margin === null) {
    return `${best} But every schedule that does so leaves some of them faster. The set fails.`;
  }
  if (margin === Infinity) {
    return `${best} Their rates can be equal, and no node is left. It passes.`;
  }
  const others = [...rates.keys()].filter((row) => !rows.includes(row));
  const least = Math.min(...others.map((row) => rates[row]));
  const slowest = nodeList(nodesOf(others.filter((row) => rates[row] <= least * (1 + 1e-9))));
  const next = `The slowest of the rest, ${slowest}, can then get ${rough(least)}`;
  if (accepted) return `${best} ${next}, which is more by ${rough(margin)}. The set passes.`;
  const short = margin ? `less by ${rough(-margin)}` : "only a tie";
  return `${best} ${next} at most, which is ${short}. The set fails.`;
}

/** Appendix D's own test of a case, in the chapter's letters. @param {number[][]} table @param {Step} step */
export function appendixTest([[a, b, d], [, , e], [, c, f]], { rows }) {
  if (rows.length === 1) {
    const upper = e > d ? rough((e - a) / (e - d)) : "undefined";
    return `Case 1 needs a p₀ ≤ 1 above a/b = ${
      rough(a / b)
    } and below (e − a)/(e − d) = ${upper}.`;
  }
  if (rows.length === 3) return "Case 3 needs only that the other two have failed.";
  const sides = `c(a − d) = ${rough(c * (a - d))} below f(a − b) = ${rough(f * (a - b))}`;
  return `Case 2 needs a = ${rough(a)} to be at least b = ${rough(b)}, and ${sides}.`;
}

/** @param {number[][]} snr @param {{sender: number, near: number}} fault @param {Step} answer Algorithm 2's. */
export function refusal(snr, { sender, near }, answer) {
  const [nearer, farther] = snr[sender].slice(near),
    how = farther > nearer ? "better than" : "as well as";
  return `Not rSNR-degraded: node ${sender + 1} reaches node ${near + 2} (SNR ${
    digits(farther, 3)
  }) ` +
    `${how} node ${near + 1} (SNR ${digits(nearer, 3)}). The bars are Algorithm 2's answer, ` +
    `${rough(answer.rate)}, whose bottleneck is ${nodeList(nodesOf(answer.rows))}.`;
}
