// @ts-check
// Algorithms 1 to 3, one set at a time, on a network that the reader changes.

import { rateTable } from "../maths/channel.js";
import { degradationFault, trace } from "../maths/trace.js";
import { radios } from "../controls/radios.js";
import { Sharing } from "../controls/share.js";
import { box, button, digits, fill, holdCount, html, output, say, UNIT } from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { STEPPER_NODES } from "../core/settings.js";
import { sharesOf, Timeline } from "../drawings/timeline.js";
import {
  appendixTest,
  LISTINGS,
  nodesOf,
  numbered,
  refusal,
  verdict,
} from "../drawings/verdict.js";

const NOTE = `In ${UNIT}. Ringed nodes are the set, and the marks on the bars are its rate.`;

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const number = mount.model.get("number"), frame = new Frame(mount, `Algorithm ${number}`);
  const network = radios(frame, STEPPER_NODES), timeline = new Timeline();
  const lead = html("div"), lines = html("ol"), summary = box("summary hl-why");
  const sets = html("div", { class: "hl-row hl-sets", role: "group", "aria-label": "Sets tried" });
  const rate = output("rate"), bottleneck = output("bottleneck");
  // The step on show. The answer comes after the last, and stays on show as their number changes.
  let place = Infinity, count = 0;

  /** @param {number} step */
  function go(step) {
    place = step >= count ? Infinity : Math.max(step, 0);
    draw();
  }
  // A button that was disabled would lose the keyboard's focus at the end of a run.
  const backwards = [
    button("Start", () => go(0)),
    button("Back", () => go(Math.min(place, count) - 1)),
  ];
  const forwards = [button("Step", () => go(place + 1)), button("Finish", () => go(Infinity))];

  /** @param {import("../maths/trace.js").Step[]} steps */
  function drawSets(steps) {
    holdCount(sets, steps.length, (i) => button("", () => go(i))).forEach((chip, i) => {
      const { rows, accepted } = steps[i], seen = i <= place;
      say(chip, `{${numbered(rows)}} ${seen ? accepted ? "✓" : "✗" : "?"}`);
      fill(chip, { "aria-pressed": String(i === place), class: seen && accepted && "hl-kept" });
    });
    backwards.forEach((key) => fill(key, { "aria-disabled": String(!count || !place) }));
    forwards.forEach((key) => fill(key, { "aria-disabled": String(place === Infinity) }));
  }

  function draw() {
    const snr = network.links(), table = rateTable(snr);
    const fault = number === 3 ? degradationFault(snr) : undefined;
    const { steps, answer } = trace(fault ? 2 : number, table);
    count = fault ? 0 : steps.length;
    if (place >= count) place = Infinity;
    const finished = place === Infinity, step = finished ? answer : steps[place];
    const inCases = frame.model.get("appendix") && snr.length === 4;
    const listing = LISTINGS[inCases ? "appendix" : number];
    const current = fault ? 0 : finished ? listing.lines.length - 1 : listing.lineOf(step);
    say(lead, listing.lead);
    holdCount(lines, listing.lines.length, () => html("li")).forEach((line, i) => {
      say(line, listing.lines[i]);
      fill(line, { "aria-current": i === current && "step" });
    });
    drawSets(steps.slice(0, count));

    const slowest = nodesOf(step.rows);
    const links = fault &&
      [fault.near, fault.near + 1].map((to) => ({ from: fault.sender, to, width: 2.5 }));
    network.plane.draw({ snr, slowest, links });
    const marks = step.rates.map(() => step.rate);
    const top = Math.max(step.rate, ...step.rates);
    timeline.draw({ shares: sharesOf(step.mixture), rates: step.rates, slowest, marks, top });

    const done = inCases ? `Case ${count} holds.` : "Finished.";
    const where = finished ? done : `Step ${place + 1} of ${count}.`;
    const why = [where, inCases ? appendixTest(table, step) : "", verdict(step)].filter(Boolean);
    say(summary, fault ? refusal(snr, fault, answer) : why.join(" "));
    const pending = fault ? "refused" : finished ? "" : "not yet";
    say(rate, pending || digits(answer.rate));
    say(bottleneck, pending || numbered(answer.rows));
    frame.announce(String(summary.textContent));
  }

  const result = box(
    "row",
    html("label", {}, "Rate ", rate),
    html("label", {}, "Bottleneck ", bottleneck),
  );
  frame.root.append(
    box("row", ...network.buttons, frame.history),
    box("beside hl-bench", box("stack", network.plane.element), box("listing", lead, lines)),
    frame.notice,
    box("row hl-steps", box("row", ...backwards, ...forwards), result),
    summary,
    timeline.element,
    sets,
    box("note", NOTE),
    box("stack hl-settings", ...network.below),
    new Sharing(frame).footer(),
  );
  network.plane.follow(draw);
}
