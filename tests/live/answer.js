// @ts-check
// Answers the parity tests: a JSON list of [job, ...arguments] in, and a list of results out.

import {
  cutsetBound,
  fullDuplex,
  snrOf,
  stateName,
  stateNumber,
} from "../../hdmrc/display/live/maths/channel.js";
import { afterFlips } from "../../hdmrc/display/live/maths/flip.js";
import { certify, upTo } from "../../hdmrc/display/live/maths/maximin.js";
import * as paper from "../../hdmrc/display/live/maths/paper.js";
import { decodedBy, Run } from "../../hdmrc/display/live/maths/pipeline.js";
import { bestRoute } from "../../hdmrc/display/live/maths/route.js";
import { bestSchedule } from "../../hdmrc/display/live/maths/schedule.js";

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
  decodedBy,
  afterFlips,
  route: (points, channel) => finish(bestRoute(snrOf(points, channel), [])),
  line: (name, longest, channel) => finish(paper.fillLine([], name, longest, channel)),
  figure2: paper.figure2Data,
  figure3a: paper.figure3aData,
  figure3b: paper.figure3bPoint,
  certify,
};

/** @type {[string, ...unknown[]][]} */
const questions = await new Response(Deno.stdin.readable).json();
console.log(JSON.stringify(questions.map(([job, ...inputs]) => jobs[job](...inputs))));
