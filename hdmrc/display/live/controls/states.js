// @ts-check
// A button for each state of a schedule, to show who is heard by whom in it.

import { stateName, transmits } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { fill, holdCount, html, nodeList, percent, say } from "../core/dom.js";

export class StateButtons {
  /** @param {(state: number) => void} choose */
  constructor(choose) {
    this.choose = choose;
    /** @type {import("../maths/pipeline.js").Shares} */
    this.shares = [];
    this.buttons = html("span", { translate: "no" });
    const marks = { class: "hl-lane hl-states", role: "group", "aria-label": "States" };
    this.element = html("div", marks, html("span", {}, "State:"), this.buttons);
  }

  /** @param {import("../drawings/timeline.js").Picture} picture */
  draw({ shares, rates, chosen }) {
    this.shares = shares;
    /** @param {number} s */
    const make = (s) => {
      const click = () => this.choose(this.shares[s][0]);
      return html("button", { type: "button", click }, html("b"), " ", html("span"));
    };
    holdCount(this.buttons, shares.length, make).forEach((chip, s) => {
      const [state, share] = shares[s];
      fill(chip, { "aria-pressed": String(state === chosen) });
      say(chip.children[0], stateName(state, rates.length + 1) || "direct");
      say(chip.children[1], percent(share));
    });
  }
}

/** @param {number} state @param {number} nodes */
export function whoHearsWhom(state, nodes) {
  const senders = upTo(nodes).filter((i) => transmits(state, i, nodes));
  const lines = upTo(nodes).filter((k) => !senders.includes(k))
    .map((k) => `Node ${k + 1} hears ${nodeList(senders.filter((i) => i < k))}.`);
  return `${lines.join(" ")} Each knows what later nodes send, and cancels that interference.`;
}
