// @ts-check
// A source, a relay and a destination, in views that each add one idea.

import { rateTable, snrOf } from "../maths/channel.js";
import { maximin, mix, upTo } from "../maths/maximin.js";
import { Crossing } from "../drawings/crossing.js";
import { boundDial } from "../controls/dial.js";
import { networkCode, radioParts } from "../controls/radios.js";
import { revealButton } from "../controls/reveal.js";
import { Card } from "../core/card.js";
import { box, digits, html, output, percent, rough, say } from "../core/dom.js";
import { channelKey } from "../core/settings.js";
import { Plane } from "../drawings/plane.js";
import { scoreboard } from "../drawings/scores.js";
import { bands, sampled } from "../drawings/shading.js";
import { Stage } from "../drawings/stage.js";
import { sharesOf, slowestOf, Timeline } from "../drawings/timeline.js";

/** @typedef {import("../core/settings.js").Settings} Settings */
/** @typedef {import("../maths/channel.js").Point} Point */
/** @typedef {(card: Card) => import("../core/card.js").Parts} View */

const LISTEN_SCALE = {
  label: "relay listens, %",
  spoken: "per cent of the time that the relay listens",
  min: 0,
  max: 100,
  step: 0.5,
};
const NEARLY = 0.99; // of the best rate: a hand can do no better
const PLACES_TRIED = 200; // steps from the source to the destination

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "One relay"), shared = radioParts(card, 0);
  card.open({ ...shared, ...VIEWS[mount.model.get("view")](card) });
}

/** The table's rows are the states L and T. @param {Settings} settings @param {Point} [relay] Another place for it. */
function solved(settings, relay) {
  const { nodes = [] } = settings, snr = snrOf(relay ? nodes.with(1, relay) : nodes, settings);
  const table = rateTable(snr);
  return { snr, table, best: maximin(table) };
}

/** The reader's shares of L and T. @param {Card} card */
const guessed = (
  { settings },
) => [Number(settings.listen) / 100, 1 - Number(settings.listen) / 100];

/** @param {Card} card @param {number} listen A share of the time. */
const ratesCode = (card, listen) => [
  ...networkCode(card),
  `listen = ${listen}`,
  'r2, r3 = hdmrc.reception_rates(net, {"L": listen, "T": 1 - listen})',
  'print("r2", r2)\nprint("r3", r3)\nprint("rate", min(r2, r3))',
];

/**
 * The best place for the relay. Stepping onto the line between the ends shortens both its links.
 * @param {Settings} settings
 */
function bestPlace(settings) {
  const [[x1, y1], , [x3, y3]] = settings.nodes ?? [];
  const tried = upTo(PLACES_TRIED + 1).map((i) => {
    const way = i / PLACES_TRIED;
    /** @type {Point} */
    const point = [x1 + way * (x3 - x1), y1 + way * (y3 - y1)];
    return { way, point, rate: solved(settings, point).best.value };
  });
  return tried.reduce((best, next) => next.rate > best.rate ? next : best);
}

/** Bands of what the relay would multiply the rate by. @param {Settings} settings @param {import("../drawings/view.js").View} view */
function gains(settings, view) {
  const { values, pixel } = sampled([view.width, view.height], (x, y) => {
    const { table, best } = solved(settings, [
      view.left + x / view.scale,
      view.top - y / view.scale,
    ]);
    return best.value / table[0][1];
  });
  const { shapes, name } = bands(values, pixel, 9, 1);
  /** @param {import("../drawings/labels.js").Room} room */
  const named = (room) => name(room, (gain) => `${gain}×`, [0.45 * view.width, 0.72 * view.height]);
  return { shapes, name: named };
}

/** Where should it stand? @type {View} */
function place(card) {
  const plane = new Plane(card, true), summary = box("summary hl-words");
  const scores = scoreboard({ alone: "No relay", rate: "With the relay" });
  const reveal = revealButton(card, draw);
  let key = "", goal = bestPlace(card.settings);
  /** @type {{view?: object, shading?: ReturnType<typeof gains>}} */
  let kept = {};
  /** @param {import("../drawings/view.js").View} view */
  function backdrop(view) {
    if (kept.view !== view) kept = { view, shading: gains(card.settings, view) };
    return /** @type {ReturnType<typeof gains>} */ (kept.shading);
  }

  function draw() {
    const { settings } = card, { nodes = [] } = settings, { snr, table, best } = solved(settings);
    const now = [channelKey(settings), nodes[0], nodes[2]].join();
    if (key !== now) [key, goal, kept] = [now, bestPlace(settings), {}];
    // The shading gives the answer away, so it waits for the reader's first try.
    const tried = String(nodes[1]) !== String(card.opening.nodes?.[1]) || reveal.shown;
    const shaded = tried && (kept.view || !card.before);
    const links = [[0, 1], [1, 2], [0, 2]].map(([from, to]) => {
      return { from, to, width: 2, look: to - from > 1 ? "idle" : "" };
    });
    const ring = reveal.shown ? goal.point : undefined, hint = tried ? "" : "drag the relay";
    plane.draw({ snr, links, ring, hint, backdrop: shaded ? backdrop : undefined });
    const alone = table[0][1], gain = alone ? best.value / alone : 1;
    const spoken = scores.draw([alone, best.value], goal.rate);
    const answer = `The best place is ${Math.round(100 * goal.way)}% of the way along, with rate ${
      digits(goal.rate, 3)
    }.`;
    const verdict = gain < 1 - 1e-9
      ? "From there the relay does harm."
      : "The bluer the ground, the more it helps.";
    say(card.result, digits(gain));
    say(summary, reveal.shown ? answer : shaded ? verdict : "Rates are in bits per use.");
    card.announce(reveal.shown ? `${spoken} ${answer}` : spoken);
  }
  card.root.addEventListener("hdmrc-edit", draw);
  return {
    title: "What a relay is worth depends on where it stands",
    result: { label: "Here it gives", name: "gain", unit: "× the direct rate" },
    panels: [
      box("panel hl-broad", plane.element),
      box("aside", scores.element, summary, box("row hl-controls", ...reveal.elements)),
    ],
    python: () => [
      ...networkCode(card),
      "rate, alone = (hdmrc.decode_forward(each).rate for each in (net, net.select([1, 3])))",
      'print("rate", rate)\nprint("alone", alone)\nprint("gain", rate / alone)',
    ],
    draw,
  };
}

/** The slider for the listening time, and a verdict on it. @param {Card} card */
function listening(card) {
  const read = () => Number(card.settings.listen), summary = box("summary hl-words");
  const dial = boundDial(card, "share", LISTEN_SCALE, read, (listen) => ({ listen }));
  const reveal = revealButton(card, () => card.redraw());
  function judge() {
    const { snr, table, best } = solved(card.settings);
    const mixture = guessed(card), rates = mix(table, mixture);
    const rate = Math.min(...rates), slowest = slowestOf(rates);
    const hint = slowest[0] === 1 ? "The relay is the slower." : "The destination is the slower.";
    const verdict = rate >= NEARLY * best.value ? "That is within 1% of the best." : hint;
    const answer = `The best is ${digits(best.value)}, listening ${percent(best.mixture[0])}.`;
    say(card.result, rough(rate));
    say(summary, reveal.shown ? answer : verdict);
    card.announce(`The rate is ${rough(rate)}. ${summary.textContent}`);
    return { snr, table, best, mixture, rates, slowest };
  }
  const parts = {
    result: { label: "Rate", name: "rate" },
    python: () => ratesCode(card, guessed(card)[0]),
  };
  return {
    controls: box("row hl-controls", dial, ...reveal.elements),
    summary,
    reveal,
    judge,
    parts,
  };
}

/** How long should it listen? @type {View} */
function turns(card) {
  const timeline = new Timeline("the best"), yours = listening(card);
  function draw() {
    const { table, best, mixture, rates, slowest } = yours.judge();
    const top = Math.max(...table.flat()), marks = yours.reveal.shown ? best.rates : undefined;
    timeline.draw({ shares: sharesOf(mixture), rates, slowest, top, marks });
  }
  const panels = [box("panel hl-tall", timeline.element, yours.controls, yours.summary)];
  return { ...yours.parts, title: "The slower listener sets the rate", panels, draw };
}

/** How do messages get through? @type {View} */
function play(card) {
  const plane = new Plane(card, true), stage = new Stage(card, plane);
  const reveal = revealButton(card, draw);
  const mixture = () => reveal.hidden ? guessed(card) : solved(card.settings).best.mixture;
  function draw() {
    const { snr, table } = solved(card.settings), shares = mixture(), rates = mix(table, shares);
    const which = reveal.hidden ? "this" : "the best", best = Math.min(...rates);
    const summary = `On ${which} schedule, the relay listens ${percent(shares[0])} of the time.`;
    say(card.result, rough(best));
    stage.draw({ snr, shares: sharesOf(shares), rates, slowest: [], best, summary });
  }
  stage.clock.element.append(...reveal.elements);
  return {
    title: "Messages move down the line, one block at a time",
    result: { label: "Rate", name: "rate" },
    panels: [box("panel hl-mid", plane.element), stage.element],
    python: () => ratesCode(card, mixture()[0]),
    draw,
  };
}

/** Both questions at once, with the two reception rates as lines. @type {View} */
function lines(card) {
  const plane = new Plane(card, true), crossing = new Crossing(card), yours = listening(card);
  const numbers = [output("r2"), output("r3")];
  const entries = ["Relay, r₂", "Destination, r₃"].map((name, i) =>
    box("entry", html("span", {}, name), numbers[i])
  );
  function draw() {
    const { snr, table, best, mixture, rates } = yours.judge();
    plane.draw({ snr });
    crossing.show(table, mixture[0], best, yours.reveal.hidden);
    numbers.forEach((number, i) => say(number, rough(rates[i])));
  }
  const beside = box(
    "panel hl-low",
    plane.element,
    yours.controls,
    box("readout hl-inline", ...entries),
    yours.summary,
  );
  return {
    ...yours.parts,
    title: "Listening helps the relay, and costs the destination",
    panels: [beside, crossing.panel],
    draw,
  };
}

/** @type {Record<string, View>} */
const VIEWS = { place, turns, play, lines };
