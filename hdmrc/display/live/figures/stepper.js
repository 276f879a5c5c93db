// @ts-check
// Algorithms 1 to 3, one set at a time, on a network that the reader changes.

import { rateTable, snrOf } from "../maths/channel.js";
import { degradationFault, trace } from "../maths/trace.js";
import { networkCode, radioParts } from "../controls/radios.js";
import { Card } from "../core/card.js";
import {
  box,
  button,
  enable,
  fill,
  group,
  holdCount,
  html,
  numbered,
  output,
  rough,
  say,
} from "../core/dom.js";
import { FINISHED, STEPPER_NODES } from "../core/settings.js";
import { Plane } from "../drawings/plane.js";
import { sharesOf, Timeline } from "../drawings/timeline.js";
import { appendixTest, LISTINGS, nodesOf, refusal, verdict } from "../drawings/verdict.js";

/** @type {Record<number, string>} */
const TITLES = {
  1: "Algorithm 1 tries every set of nodes",
  2: "Algorithm 2 tries the sets at the front",
  3: "Algorithm 3 tries all the nodes at once",
};
const GUESS = "Which nodes will hold the rate down? Guess, and then press Step.";

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const number = mount.model.get("number"), card = new Card(mount, `Algorithm ${number}`);
  const plane = new Plane(card), timeline = new Timeline("the set's"), sets = group("Sets tried");
  const lead = html("div"),
    lines = html("div", { role: "list" }),
    summary = box("summary hl-why hl-words");
  const [set, outcome, bottleneck] = ["set", "verdict", "bottleneck"].map(output);
  /** Step 0 is before the first, and the answer comes after the last. */
  let place = 0, count = 0;

  /** @param {number} step */
  const go = (step) => card.change({ step: step > count ? FINISHED : step });
  const backwards = [button("Start", () => go(0)), button("Back", () => go(place - 1))];
  const forwards = [button("Step", () => go(place + 1)), button("Finish", () => go(FINISHED))];
  forwards[0].classList.add("hl-main");

  /** @param {import("../maths/trace.js").Step[]} steps */
  function drawSets(steps) {
    // Algorithm 2 stops at its answer, so the sets to come would give that away.
    const listed = number === 2 ? steps.slice(0, place) : steps;
    holdCount(sets, listed.length, (i) => button("", () => go(i + 1))).forEach((chip, i) => {
      const { rows, accepted } = steps[i], seen = i < place;
      say(chip, `{${numbered(nodesOf(rows))}} ${seen ? accepted ? "✓" : "✗" : "?"}`);
      fill(chip, { "aria-pressed": String(i + 1 === place), class: seen && accepted && "hl-kept" });
    });
    const chip = /** @type {HTMLElement | undefined} */ (sets.children[place - 1]);
    if (chip && listed.length > 7) sets.scrollTop = chip.offsetTop - 3;
    backwards.forEach((key) => enable(key, count && place));
    forwards.forEach((key) => enable(key, place <= count));
  }

  function draw() {
    const snr = snrOf(card.settings.nodes ?? [], card.settings), table = rateTable(snr);
    const fault = number === 3 ? degradationFault(snr) : undefined;
    const { steps, answer } = trace(fault ? 2 : number, table);
    count = fault ? 0 : steps.length;
    place = fault ? 1 : Math.min(card.settings.step ?? 0, count + 1);
    const finished = place > count, step = finished ? answer : steps[place - 1];
    const inCases = card.model.get("appendix") && snr.length === 4;
    const listing = LISTINGS[inCases ? "appendix" : number];
    const current = fault ? 0 : finished ? listing.lines.length - 1 : step && listing.lineOf(step);
    say(lead, listing.lead);
    holdCount(lines, listing.lines.length, () => html("div", { role: "listitem" })).forEach(
      (line, i) => {
        say(line, `${i + 1}. ${listing.lines[i]}`);
        fill(line, { "aria-current": i === current && "step" });
      },
    );
    drawSets(steps.slice(0, count));

    const slowest = step ? nodesOf(step.rows) : [];
    const links = fault &&
      [fault.near, fault.near + 1].map((to) => ({ from: fault.sender, to, width: 2.5 }));
    const names = finished ? ["the bottleneck", "bottleneck"] : ["the set on trial", "the set"];
    plane.draw({
      snr,
      slowest,
      links,
      sides: [{ nodes: fault ? [] : slowest, look: "tried", names }],
    });
    // Before the first step no time has been shared out.
    const rates = step?.rates ?? table[0].map(() => 0), rate = step?.rate ?? 0;
    const marks = step && rates.map(() => rate), top = Math.max(rate, ...rates);
    timeline.draw({ shares: sharesOf(step?.mixture ?? []), rates, slowest, marks, top });
    timeline.element.classList.toggle("hl-waiting", !step);

    const where = !finished ? `Step ${place}.` : inCases ? `Case ${count} holds.` : "Finished.";
    const why = () =>
      [where, inCases ? appendixTest(table, step) : "", verdict(step)].filter(Boolean).join(" ");
    say(summary, fault ? refusal(snr, fault, answer) : step ? why() : GUESS);
    const pending = fault ? "refused" : finished ? "" : "not yet";
    say(card.result, pending || rough(answer.rate));
    card.root.classList.toggle("hl-pending", Boolean(pending));
    say(bottleneck, pending || numbered(nodesOf(answer.rows)));
    say(set, fault || !step ? "none" : numbered(slowest));
    say(outcome, fault ? "refused" : !step ? "" : step.accepted ? "passes" : "fails");
    card.announce(String(summary.textContent));
  }

  sets.classList.add("hl-sets");
  const facts = box(
    "row hl-facts",
    html("span", {}, "Set ", set, " ", outcome),
    html("span", {}, "Bottleneck ", bottleneck),
  );
  card.open({
    ...radioParts(card, STEPPER_NODES),
    title: card.model.get("appendix")
      ? "Appendix D takes Algorithm 2's steps by formula"
      : TITLES[number],
    result: { label: "Rate", name: "rate" },
    panels: [
      box("panel hl-low", plane.element, timeline.element),
      box(
        "panel",
        box("listing", lead, lines),
        box("row", box("row hl-controls", ...backwards, ...forwards), facts),
        summary,
        sets,
      ),
    ],
    python: () => [
      ...networkCode(card),
      `best = hdmrc.algorithm${number}(net)`,
      'print(*best.trace, sep="\\n")',
      'print("rate", best.rate)',
    ],
    draw,
  });
}
