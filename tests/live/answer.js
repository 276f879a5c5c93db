// @ts-check
// Answers the parity tests: a JSON list of [job, ...arguments] in, and a list of results out.

import {
  cutsetBound,
  fullDuplex,
  rateTable,
  snrOf,
  stateName,
  stateNumber,
} from "../../hdmrc/display/live/maths/channel.js";
import { afterFlips } from "../../hdmrc/display/live/maths/flip.js";
import { certify, upTo } from "../../hdmrc/display/live/maths/maximin.js";
import {
  judgeFigure2,
  judgeFigure3,
  judgeFigure4,
} from "../../hdmrc/display/live/maths/observations.js";
import * as paper from "../../hdmrc/display/live/maths/paper.js";
import { decodedBy, Run } from "../../hdmrc/display/live/maths/pipeline.js";
import { bestRoute } from "../../hdmrc/display/live/maths/route.js";
import { bestSchedule } from "../../hdmrc/display/live/maths/schedule.js";
import * as theorems from "../../hdmrc/display/live/maths/theorems.js";
import { degradationFault, solve, trace } from "../../hdmrc/display/live/maths/trace.js";

/** @param {Generator} work */
function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** @type {Record<string, (...inputs: any[]) => unknown>} */
const jobs = {
  network(points, channel) {
    const snr = snrOf(points, channel), small = points.length <= 8;
    return {
      best: { ...bestSchedule(snr), table: null },
      states: upTo(2 ** (points.length - 2)).map((state) => stateName(state, points.length)),
      full: fullDuplex(snr),
      corrected: small && cutsetBound(snr),
      printed: small && cutsetBound(snr, true),
    };
  },
  /** What each node after the source knows of message 2 at each moment, and who cannot decode. */
  run(points, channel, schedule, rate, moments) {
    /** @type {[number, number][]} */
    const shares = Object.entries(schedule).map((
      [name, share],
    ) => [stateNumber(name), Number(share)]);
    const run = new Run(snrOf(points, channel), shares, rate),
      listeners = upTo(points.length).slice(1);
    /** @param {number[]} moment */
    const known = ([block, phase]) =>
      listeners.map((node) => run.information(node, 2, { block, phase }));
    return { information: moments.map(known), short: run.short };
  },
  /** @param {"erased" | "summed" | "matched"} formula */
  theorem(formula, links, ofCuts) {
    const matrix = formula === "erased" ? theorems.erasureMatrix(links) : links;
    const { values } = theorems.tableOf(theorems[formula], matrix, ofCuts);
    return { values, ...solve(values) };
  },
  takingTurns: theorems.takingTurns,
  /** JSON has no infinity, so a margin goes as text. */
  trace(algorithm, table) {
    const { steps, answer } = trace(algorithm, table);
    return { answer, steps: steps.map((step) => ({ ...step, margin: String(step.margin) })) };
  },
  traceOfLayout: (algorithm, points, channel) =>
    jobs.trace(algorithm, rateTable(snrOf(points, channel))),
  fault: (points, channel) => degradationFault(snrOf(points, channel)) ?? null,
  decodedBy,
  afterFlips,
  route: (points, channel) => finish(bestRoute(snrOf(points, channel), [])),
  line: (name, longest, channel) => finish(paper.fillLine([], name, longest, channel)),
  figure2: paper.figure2Data,
  figure3a: paper.figure3aData,
  figure3b: paper.figure3bPoint,
  certify,
  /** @param {paper.Channel} four @param {paper.Channel} many The channels of Figures 2 and 3, and of 4. */
  observations(four, many) {
    const y2 = 66 * (four.length ?? 100) / 100;
    const slice = paper.placesOf(four, 200).map((y3) =>
      paper.figure3bPoint(y2, y3, four).mixture[3]
    );
    const [growing, fixed] = Object.values(paper.LINES)
      .map((line) => upTo(19).map((i) => paper.lineSnr(line(i + 2, many), many)));
    return [
      ...judgeFigure2(paper.figure2Data(four)),
      ...judgeFigure3(paper.figure3aData(four), slice),
      ...judgeFigure4(growing.map(fullDuplex), [...growing, ...fixed]),
    ];
  },
};

/** @type {[string, ...unknown[]][]} */
const questions = await new Response(Deno.stdin.readable).json();
console.log(JSON.stringify(questions.map(([job, ...inputs]) => jobs[job](...inputs))));
