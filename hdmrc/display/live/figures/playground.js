// @ts-check
// The playground: a network to drag about, with its optimal schedule.

import { cutsetBound, fullDuplex, gamma, snrOf } from "../maths/channel.js";
import { ifProven } from "../maths/maximin.js";
import { bestSchedule } from "../maths/schedule.js";
import { ByHand } from "../controls/by_hand.js";
import { networkCode, radioParts } from "../controls/radios.js";
import { Card } from "../core/card.js";
import { box, html, nodeList, numbered, output, rough, say } from "../core/dom.js";
import { MAX_NODES, written } from "../core/settings.js";
import { Plane } from "../drawings/plane.js";
import { scoreboard } from "../drawings/scores.js";
import { Stage } from "../drawings/stage.js";
import { sharesOf } from "../drawings/timeline.js";

const BOUND_NODES = 8;
const SCORES = {
  direct: "Direct link",
  own: "Best schedule",
  bound: "Corrected cut-set bound",
  full: "Full-duplex decode-forward",
};

/** @param {import("../core/settings.js").Schedule} schedule */
const byHandCode = (schedule) => [
  `shares = {${schedule.map(([state, share]) => `"${state}": ${written(share)}`).join(", ")}}`,
  "schedule = {state: share / sum(shares.values()) for state, share in shares.items()}",
  'print("yours", hdmrc.reception_rates(net, schedule).min())',
];

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "Playground"), plane = new Plane(card);
  const stage = new Stage(card, plane), byHand = new ByHand(card), scores = scoreboard(SCORES);
  const bottleneck = output("bottleneck"), surprise = box("note hl-words");

  function draw() {
    const snr = snrOf(card.settings.nodes ?? [], card.settings);
    const best = bestSchedule(snr), yours = byHand.draw(best);
    const { mixture, rates, slowest } = yours ?? { ...best, slowest: best.bottleneck };
    const summary = yours
      ? `This is your schedule. Its slowest (ringed): ${nodeList(slowest)}.`
      : "This is the optimal schedule. Its bottleneck is ringed.";
    stage.draw({ snr, shares: sharesOf(mixture), rates, slowest, best: best.value, summary });

    const bound = snr.length <= BOUND_NODES ? ifProven(cutsetBound(snr)) : "too many nodes";
    const full = fullDuplex(snr), above = Number(bound) > full * (1 + 1e-6);
    const spoken = scores.draw([gamma(snr[0][snr.length - 1]), best.value, bound, full]);
    say(
      surprise,
      above ? "The bound is for any code with a fixed schedule, so it can be the higher." : "",
    );
    say(card.result, rough(best.value));
    say(bottleneck, numbered(best.bottleneck));
    card.announce(`${spoken} ${stage.caption.textContent}`);
  }

  const held = box("entry hl-words", html("span", {}, "Bottleneck nodes"), bottleneck);
  const compared = box("column hl-tight", scores.element, held, surprise);
  // The numbers go where there is room: under a low map, or beside a tall one.
  const map = box(card.model.get("compact") ? "panel hl-low" : "panel hl-high", plane.element);
  (card.model.get("compact") ? map : stage.element).append(compared);
  stage.element.append(byHand.element);
  card.open({
    ...radioParts(card, MAX_NODES),
    title: "The best schedule along this route",
    result: { label: "Rate", name: "rate" },
    panels: [map, stage.element],
    python: () => [
      ...networkCode(card),
      'print("rate", hdmrc.decode_forward(net).rate)',
      'print("bound", hdmrc.cutset_bound(net).rate)',
      'print("full", hdmrc.full_duplex_rate(net))',
      ...card.settings.schedule ? byHandCode(card.settings.schedule) : [],
    ],
    draw,
  });
}
