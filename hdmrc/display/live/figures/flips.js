// @ts-check
// Algorithm 2's flip, made by hand. Every relay starts by listening all the time.

import { rateTable, snrOf } from "../maths/channel.js";
import { afterFlips } from "../maths/flip.js";
import { mix, upTo } from "../maths/maximin.js";
import { dial } from "../controls/dial.js";
import { box, digits, fill, nodeList, say } from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { revealButton } from "../controls/reveal.js";
import { sharesOf, slowestOf, Timeline } from "../drawings/timeline.js";

const NOTICED = 1e-9; // a smaller relative change is rounding

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const frame = new Frame(mount, "Flips"), timeline = new Timeline(), summary = box("summary");
  const flips = () => frame.settings.flips ?? [];
  /** @type {number[]} */
  const answer = frame.model.get("answer"), none = flips().map(() => 0);
  const reveal = revealButton(frame, (shown) => frame.change({ flips: shown ? answer : none }));
  // The flip that is weighed is the one that changed last, or whose dial has the focus.
  let chosen = 0, drawn = none;
  const dials = upTo(flips().length).map((relay) => {
    const spoken = `per cent of node ${relay + 2}'s time flipped`;
    const scale = { label: `flip node ${relay + 2}, %`, spoken, min: 0, max: 100, step: 0.5 };
    const made = dial(frame, "share", scale, (share) => ({ flips: flips().with(relay, share) }));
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
    const table = rateTable(snrOf(frame.settings.nodes ?? [], frame.settings));
    const shares = flips().map((perCent) => perCent / 100), mixture = afterFlips(shares);
    const rates = mix(table, mixture), marks = mix(table, afterFlips(shares.with(chosen, 0)));
    // The scale holds every rate that flips can reach, so a bar moves only if its rate does.
    const top = Math.max(...table.flat());
    timeline.draw({ shares: sharesOf(mixture), rates, slowest: slowestOf(rates), top, marks });
    dials.forEach(({ show }, relay) => show(flips()[relay]));
    say(summary, drawn.some(Boolean) ? account(chosen + 1, rates, marks) : "No relay is flipped.");
    frame.announce(String(summary.textContent));
  }

  const controls = box("dials", ...dials.map(({ element }) => element));
  frame.root.append(
    timeline.element,
    controls,
    frame.notice,
    box("footer", summary, ...reveal.elements, frame.history),
  );
  frame.follow(draw);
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
