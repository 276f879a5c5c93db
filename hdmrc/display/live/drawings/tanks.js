// @ts-check
// Each node's accumulated information about the first few messages, pictured as tanks that fill.

import { total, upTo } from "../maths/maximin.js";
import { decodedBy } from "../maths/pipeline.js";
import { box, fill, html, nodeColour, say } from "../core/dom.js";

/** @typedef {import("../maths/pipeline.js").Run} Run */

export const MESSAGES = 5;

/** Rounded down, so that a node that falls short never shows 100%. @param {Run} run @param {number} node */
export const gathered = (run, node) => `${Math.floor(100 * total(run.parts(node)) / run.rate)}%`;

export class Tanks {
  /** @param {import("./timeline.js").Timeline} timeline */
  constructor(timeline) {
    this.timeline = timeline;
    /** @type {HTMLElement[]} */
    this.rows = [];
    this.hand = box("hand", html("i"));
    const titles = upTo(MESSAGES).map((i) => html("span", {}, html("b", {}, String(i + 1))));
    timeline.title.append(box("tanks", ...titles));
    timeline.element.append(this.hand);
  }

  /** @param {number} node */
  rowOf(node) {
    const make = () => html("span", { role: "img" }, box("bands"), html("i"), html("b"));
    const { result } = this.timeline.rows[node - 1];
    this.rows[node] ??= result.appendChild(box("tanks", ...upTo(MESSAGES).map(make)));
    return this.rows[node];
  }

  /** Called for each new run. Information arrives sender by sender, each in its colour. @param {Run} run */
  paint(run) {
    for (let node = 1; node < run.layers.length; node++) {
      for (const tank of this.rowOf(node).children) {
        let left = 100;
        const bands = run.parts(node).map((part, sender) => {
          const width = Math.min(100 * part / run.rate, left);
          left -= width;
          return html("u", { style: `width:${width}%;background:${nodeColour(sender)}` });
        });
        tank.children[0].replaceChildren(...bands);
      }
    }
  }

  /** Called for each frame. @param {Run} run @param {import("../maths/pipeline.js").Moment} now */
  draw(run, now) {
    const ended = now.phase === 1 ? now.block : now.block - 1;
    this.hand.style.transform = `translateX(${100 * now.phase}%)`;
    for (let node = 1; node < run.layers.length; node++) {
      const short = run.short.includes(node);
      [...this.rowOf(node).children].forEach((tank, i) => {
        const message = i + 1, [, cover, verdict] = tank.children;
        const filled = Math.min(run.information(node, message, now) / run.rate, 1);
        let words = `${Math.floor(100 * filled)}%`, sign = "";
        if (message <= decodedBy(node, ended)) {
          words = short ? `${words}, too little` : "decoded";
          sign = short ? "✗" : "✓";
        }
        fill(cover, { style: `transform:scaleX(${(1 - filled).toFixed(3)})` });
        fill(tank, { "aria-label": `message ${message}: ${words}` });
        say(verdict, sign);
      });
    }
  }
}
