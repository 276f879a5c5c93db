// @ts-check
// Algorithm 2's flip, made by hand. Every relay starts by listening all the time.

import { rateTable, snrOf } from "../maths/channel.js";
import { afterFlips } from "../maths/flip.js";
import { mix, upTo } from "../maths/maximin.js";
import { dial } from "../controls/dial.js";
import { networkCode, radioParts } from "../controls/radios.js";
import { Card } from "../core/card.js";
import { box, digits, fill, nodeList, rough, say } from "../core/dom.js";
import { revealButton } from "../controls/reveal.js";
import { sharesOf, slowestOf, Timeline } from "../drawings/timeline.js";

const NOTICED = 1e-9; // a smaller relative change is rounding

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "Flips"),
    timeline = new Timeline("unflipped"),
    summary = box("summary hl-words");
  const flips = () => card.settings.flips ?? [];
  /** @type {number[]} */
  const answer = card.model.get("answer"), none = flips().map(() => 0);
  const reveal = revealButton(card, (shown) => card.change({ flips: shown ? answer : none }));
  // The flip that is weighed is the one that changed last, or whose dial has the focus.
  let chosen = 0, drawn = none;
  const dials = upTo(flips().length).map((relay) => {
    const spoken = `per cent of node ${relay + 2}'s time flipped`;
    const scale = { label: `flip node ${relay + 2}, %`, spoken, min: 0, max: 100, step: 0.5 };
    const made = dial(card, "share", scale, (share) => ({ flips: flips().with(relay, share) }));
    const choose = () => {
      chosen = relay;
      draw();
    };
    fill(made.element, { focusin: choose });
    return made;
  });

  function draw() {
    const changed = flips().findIndex((share, relay) => share !== drawn[relay]);
    drawn = flips();
    reveal.shown = String(drawn) === String(answer);
    // Showing the answer may undo another flip, but it is the answer's own that must be weighed.
    if (changed >= 0) chosen = reveal.shown ? Math.max(answer.findIndex(Boolean), 0) : changed;
    const table = rateTable(snrOf(card.settings.nodes ?? [], card.settings));
    const shares = flips().map((perCent) => perCent / 100), mixture = afterFlips(shares);
    const rates = mix(table, mixture), marks = mix(table, afterFlips(shares.with(chosen, 0)));
    // The scale holds every rate that flips can reach, so a bar moves only if its rate does.
    const top = Math.max(...table.flat());
    timeline.draw({ shares: sharesOf(mixture), rates, slowest: slowestOf(rates), top, marks });
    dials.forEach(({ show }, relay) => show(flips()[relay]));
    say(summary, drawn.some(Boolean) ? account(chosen + 1, rates, marks) : "No relay is flipped.");
    say(card.result, rough(Math.min(...rates)));
    card.announce(String(summary.textContent));
  }

  const controls = box(
    "column hl-controls",
    ...dials.map(({ element }) => element),
    ...reveal.elements,
  );
  card.open({
    ...radioParts(card, 0),
    title: "A flip passes a relay's rate downstream",
    result: { label: "Rate", name: "rate" },
    panels: [box("panel hl-tall", timeline.element, summary), box("aside hl-dials", controls)],
    python: () => [
      ...networkCode(card),
      'schedule = {"": 1}',
      `for flipped in [${flips().map((share) => `${share} / 100`).join(", ")}]:`,
      '    parts = {"L": 1 - flipped, "T": flipped}',
      "    schedule = {s + mode: p * parts[mode] for s, p in schedule.items() for mode in parts}",
      "for node, rate in enumerate(hdmrc.reception_rates(net, schedule), start=2):",
      '    print(f"r{node}", rate)',
    ],
    draw,
  });
}

/**
 * Who pays and who gains, as read from the rates.
 * @param {number} node The one flipped.
 * @param {number[]} after
 * @param {number[]} before
 */
function account(node, after, before) {
  const sentences = [], unmoved = [];
  for (const [i, rate] of after.entries()) {
    const change = rate - before[i], verb = change < 0 ? "pays" : "gains";
    if (Math.abs(change) <= NOTICED * rate) unmoved.push(i + 1);
    else sentences.push(`Node ${i + 2} ${verb} ${digits(Math.abs(change), 3)}.`);
  }
  if (!sentences.length) return `Node ${node + 1} is not flipped.`;
  if (unmoved.length) sentences.push(`Nothing changes for ${nodeList(unmoved)}.`);
  return sentences.join(" ");
}
