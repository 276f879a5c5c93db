// @ts-check
// Sliders with which the reader tries to match the optimal schedule.

import { snrOf, stateName, stateNumber } from "../maths/channel.js";
import { mix, total, upTo } from "../maths/maximin.js";
import { bestSchedule } from "../maths/schedule.js";
import { dial } from "./dial.js";
import { box, button, digits, fill, html, output, percent, say, tidy } from "../core/dom.js";
import { MAX_STATES } from "../core/settings.js";
import { slowestOf } from "../drawings/timeline.js";

/** @typedef {import("../core/settings.js").Schedule} Schedule */
/** @typedef {import("../core/settings.js").Layout} Layout */

const LISTED = 8; // with more states than this, start from the optimum's and let the reader add more
const DIGITS = 6; // of each share, so that an address holds the schedule exactly

/** Equal shares, to start from. @param {Layout} layout @returns {Schedule} */
function evenSchedule(layout) {
  const { mixture } = bestSchedule(snrOf(layout.nodes, layout));
  const states = upTo(mixture.length).filter((s) => mixture.length <= LISTED || mixture[s] > 0);
  const share = tidy(100 / states.length, DIGITS);
  return states.map((state) => [stateName(state, layout.nodes.length), share]);
}

/** @param {Schedule} schedule @param {Layout} layout */
const fits = (schedule, layout) => schedule[0][0].length === layout.nodes.length - 2;

/**
 * Make an edit that may change the number of relays. A schedule set by hand then starts afresh.
 * @param {import("../core/card.js").Card} card
 * @param {Layout} layout
 */
export function changeRoute(card, layout) {
  if (!layout.schedule || fits(layout.schedule, layout)) return card.change(layout);
  card.change({ ...layout, schedule: evenSchedule(layout) });
  card.tell(
    "Your schedule was for another number of relays, so it starts again from equal shares. " +
      "Undo brings it back.",
  );
}

/**
 * Give one state a share. Those typed before it keep theirs while there is time left, so that a whole
 * schedule can be typed. The others make room, in proportion. If all were typed, the first does.
 * @param {Schedule} schedule
 * @param {string} chosen
 * @param {number} share
 * @param {string[]} typed Latest first.
 * @returns {Schedule}
 */
function reshared(schedule, chosen, share, typed) {
  if (schedule.length === 1) return schedule;
  const old = Object.fromEntries(schedule), fixed = { [chosen]: share };
  let left = 100 - share;
  for (const state of typed.slice(0, schedule.length - 2)) {
    fixed[state] = Math.min(old[state], left);
    left = Number((left - fixed[state]).toFixed(12));
  }
  const others = schedule.filter(([state]) => !(state in fixed));
  const rest = total(others.map(([, before]) => before));
  return schedule.map(([state, before]) => {
    const part = rest ? before / rest : 1 / others.length;
    return [state, fixed[state] ?? tidy(left * part, DIGITS)];
  });
}

export class ByHand {
  /** @param {import("../core/card.js").Card} card */
  constructor(card) {
    this.card = card;
    /** @type {Schedule | null} Kept while the sliders are folded away. */
    this.last = null;
    /** @type {ReturnType<typeof dial>[]} */
    this.dials = [];
    this.listed = "";
    /** @type {string[]} The states whose shares were typed since the last slide, latest first. */
    this.typed = [];
    this.sliders = fill(box("shares"), { translate: "no" });
    this.rate = output("yours");
    this.verdict = html("span");
    this.name = html("input", { type: "text", "aria-label": "State to add", autocomplete: "off" });
    fill(this.name, {
      input: () => this.name.setCustomValidity(""),
      keydown: ({ key }) => key === "Enter" && this.addTyped(),
    });
    this.adder = box("row", this.name, button("Add this state", () => this.addTyped()));
    this.element = html(
      "details",
      { toggle: () => this.toggled() },
      html("summary", {}, "Set the time fractions yourself"),
      box("yours hl-words", "Your schedule gives ", this.rate, this.verdict),
      this.sliders,
      this.adder,
    );
  }

  get layout() {
    return /** @type {Layout} */ (this.card.settings);
  }

  get schedule() {
    return this.layout.schedule ?? [];
  }

  /** The sliders are unfolded exactly when the settings hold a schedule. */
  toggled() {
    const { layout, last } = this, { open } = this.element;
    if (open === Boolean(layout.schedule)) return;
    if (!open) this.card.change({ schedule: null });
    else this.card.change({ schedule: last && fits(last, layout) ? last : evenSchedule(layout) });
  }

  /**
   * What the reader's schedule gives on this network, or null if there is none.
   * @param {ReturnType<typeof bestSchedule>} best
   */
  draw({ table, value }) {
    const { schedule } = this;
    this.element.hidden = !schedule.length && this.card.model.get("compact");
    if (Boolean(schedule.length) !== Boolean(this.listed)) this.element.open = !this.listed;
    this.list(schedule);
    if (!schedule.length) return null;
    this.last = schedule;
    this.adder.hidden = schedule.length >= Math.min(table.length, MAX_STATES);
    this.name.placeholder = stateName(0, table[0].length + 1);
    const mixture = table.map(() => 0), whole = total(schedule.map(([, share]) => share));
    schedule.forEach(([state, share], i) => {
      mixture[stateNumber(state)] = share / whole;
      this.dials[i].show(tidy(share, 4));
    });
    const rates = mix(table, mixture), rate = Math.min(...rates);
    say(this.rate, digits(rate));
    say(this.verdict, `, which is ${percent(value ? rate / value : 1)} of the optimum.`);
    return { mixture, rates, slowest: slowestOf(rates) };
  }

  /** Make a dial for each state, unless they are there already. @param {Schedule} schedule */
  list(schedule) {
    const names = schedule.map(([state]) => state || "direct");
    if (this.listed === String(names)) return;
    this.listed = String(names);
    this.typed = this.typed.filter((state) => names.includes(state));
    this.dials = schedule.map(([state], i) => {
      const words = { label: `${names[i]}, %`, spoken: `per cent of time in ${names[i]}` };
      const scale = { ...words, min: 0, max: 100, step: 0.5 };
      // From the start of the drag, so that a visit to 100% does not lose the others' proportions.
      const start = () => this.card.before?.schedule ?? this.schedule;
      return dial(this.card, "share", scale, (share, typed) => {
        const earlier = typed ? this.typed.filter((other) => other !== state) : [];
        this.typed = typed ? [state, ...earlier] : [];
        return { schedule: reshared(start(), state, share, earlier) };
      });
    });
    this.sliders.replaceChildren(...this.dials.map(({ element }) => element));
  }

  addTyped() {
    const name = this.name.value.trim().toUpperCase(), relays = this.layout.nodes.length - 2;
    const valid = /^[LT]+$/.test(name) && name.length === relays;
    const again = this.schedule.some(([state]) => state === name)
      ? "That state is listed already."
      : "";
    this.name.setCustomValidity(valid ? again : `A state is ${relays} letters, each L or T.`);
    if (!this.name.reportValidity()) return;
    this.card.change({ schedule: [...this.schedule, [name, 0]] });
    this.name.value = "";
  }
}
