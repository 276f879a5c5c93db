// @ts-check
// A schedule on show. The map and the timeline picture it at rest, in one state, or running.

import { stateName, stateNumber } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { decodedBy, Run, sentBy } from "../maths/pipeline.js";
import { Clock } from "../controls/clock.js";
import { dial } from "../controls/dial.js";
import { box, fill, holdCount, html, nodeColour, say, swatch } from "../core/dom.js";
import { StateButtons, whoHearsWhom } from "../controls/states.js";
import { gathered, MESSAGES, Tanks } from "./tanks.js";
import { Timeline } from "./timeline.js";

/**
 * @typedef {object} Show
 * @property {import("../maths/channel.js").Snr} snr
 * @property {import("../maths/pipeline.js").Shares} shares
 * @property {number[]} rates
 * @property {number[]} slowest
 * @property {number} best The best rate, of which the source sends a share.
 * @property {string} summary What to say while it is at rest.
 */

const SEND = 95; // per cent, until the reader chooses
const SEND_SCALE = {
  label: "send, % of best",
  spoken: "rate sent, in per cent of the best",
  min: 50,
  max: 150,
  step: 1,
};
// A block lasts long enough for each of its states to be seen, and for nothing to flicker.
const BLOCK_SECONDS = 3, STATE_SECONDS = 0.6;

export class Stage {
  /** @param {import("../core/card.js").Card} card @param {import("./plane.js").Plane} plane */
  constructor(card, plane) {
    this.card = card;
    this.plane = plane;
    /** @type {number | null} The state that the reader has picked out. */
    this.chosen = null;
    /** @type {Show} */
    this.show = { snr: [], shares: [], rates: [], slowest: [], best: 0, summary: "" };
    /** @type {Run | null} Worked out once it is played. */
    this.run = null;
    this.timeline = new Timeline("", (state) => this.choose(state));
    this.states = new StateButtons((state) => this.choose(state));
    this.tanks = new Tanks(this.timeline);
    this.clock = new Clock(card.root, () => this.tick());
    this.send = dial(card, "send", SEND_SCALE, (send) => ({ send }));
    this.senders = html("span");
    this.caption = box("summary hl-words");
    const key = box("lane hl-legend", html("span", {}, "Information from node"), this.senders);
    fill(key, { tabindex: 0, role: "group", "aria-label": "Colours of the senders" });
    this.element = box(
      "stage",
      box("row hl-controls", this.clock.element, this.send.element),
      this.timeline.element,
      this.states.element,
      key,
      this.caption,
    );
  }

  /** @param {number} state */
  choose(state) {
    const name = stateName(state, this.show.snr.length) || "L"; // the one state of no relays
    this.clock.reset.click();
    this.card.change({ state: state === this.chosen ? undefined : name });
  }

  /** @param {Show} show */
  draw(show) {
    const { state } = this.card.settings, nodes = show.snr.length;
    const chosen = state && (state.length === nodes - 2 || nodes === 2) ? stateNumber(state) : null;
    if (chosen !== null && chosen !== this.chosen) this.clock.now = { block: 0, phase: 1 };
    this.chosen = chosen;
    this.show = show;
    this.run = null;
    this.send.show(this.card.settings.send ?? SEND);
    this.tick();
  }

  tick() {
    const running = this.clock.now.block > 0;
    this.element.classList.toggle("hl-running", running);
    if (running) this.drawRun(this.run ?? this.start());
    else this.drawRest();
  }

  drawRest() {
    const { show, chosen } = this;
    this.plan();
    this.run = null;
    this.plane.draw({ ...show, state: chosen });
    this.timeline.draw({ ...show, chosen });
    this.states.draw({ ...show, chosen });
    this.tell(chosen === null ? show.summary : whoHearsWhom(chosen, show.snr.length));
  }

  /** Tell the clock where the states end. Returns the run. */
  plan() {
    const { snr, shares, best } = this.show;
    const run = new Run(snr, shares, best * (this.card.settings.send ?? SEND) / 100);
    const seconds = Math.max(BLOCK_SECONDS, STATE_SECONDS * shares.length);
    this.clock.follow({ blocks: MESSAGES + snr.length - 2, stops: run.ends, seconds });
    return run;
  }

  start() {
    const run = this.run = this.plan();
    this.timeline.draw(this.show);
    this.tanks.paint(run);
    const entry = (/** @type {number} */ i) => html("span", {}, swatch(nodeColour(i)), `${i + 1}`);
    holdCount(this.senders, this.show.snr.length - 1, entry);
    return run;
  }

  /** @param {Run} run */
  drawRun(run) {
    const { snr } = this.show, { now } = this.clock, { block, phase } = now;
    const ended = phase === 1 ? block : block - 1, state = run.stateAt(phase);
    const short = run.short.filter((node) => decodedBy(node, ended) >= 1);
    const senders = upTo(snr.length - 1);
    const silent = senders.filter((node) => sentBy(node, block) < 1 || run.short.includes(node));
    // A letter moves on as the next node learns it.
    const letters = senders.filter((node) => !silent.includes(node)).map((sender) => {
      const [soFar, whole] = [phase, 1].map((when) => run.learnt(sender + 1, sender, when));
      return { sender, message: sentBy(sender, block), progress: whole ? soFar / whole : 0 };
    });
    this.plane.draw({ snr, state, silent, short, letters });
    this.tanks.draw(run, now);
    const when = [`Block ${block}`, stateName(state, snr.length)].filter(Boolean).join(", state ");
    this.tell(`${when}. ${news(run, short, decodedBy(snr.length - 1, ended))}`);
  }

  /** @param {string} text */
  tell(text) {
    say(this.caption, text);
    if (!this.clock.playing) this.card.announce(text);
  }
}

/**
 * @param {Run} run
 * @param {number[]} short The nodes that have failed so far.
 * @param {number} arrived How many messages have had time to reach the destination.
 */
function news(run, short, arrived) {
  const destination = run.layers.length - 1, [first] = short;
  if (short.length) {
    const sequel = first === destination ? "" : " It has nothing to send on.";
    return `Node ${first + 1} falls short, with ${gathered(run, first)} of what it needs.${sequel}`;
  }
  if (arrived < 1) return "A node can decode a message once it has accumulated enough information.";
  return `The destination has decoded message ${arrived}.`;
}
