// @ts-check
// One relay's two reception rates against its listening time, with a handle on that time.

import { upTo } from "../maths/maximin.js";
import { Chart } from "./chart.js";
import { nodeColour, svg, UNIT } from "../core/dom.js";

const SHARING = "var(--hl-multihop)", BEST = "var(--hl-decode_forward)";
const NAMES = ["relay, r₂", "destination, r₃"];

export class Crossing extends Chart {
  /** @param {import("../core/frame.js").Frame} frame */
  constructor(frame) {
    const across = { label: "time that the relay listens, α (%)", low: 0, high: 100, step: 0.5 };
    const up = { label: `rate (${UNIT})`, low: 0, high: 0 };
    super("The relay's rising line and the destination's falling one", across, up);
    this.frame = frame;
    this.element.classList.add("hl-crossing");
    const chosen = () => [Number(frame.settings.listen), 0];
    this.listen(frame, { chosen, edit: ([listen]) => ({ listen }) });
  }

  /**
   * @param {number[][]} table Each node's rate in state L, and in state T.
   * @param {number} listen The reader's share of the time in L.
   * @param {import("../maths/maximin.js").Maximin} best
   * @param {boolean} asking Draw only the reader's two dots: lines would show where they cross.
   */
  show([inL, inT], listen, best, asking) {
    // The axis stays while it suits, so that the lines are what moves.
    const wanted = 2.4 * best.value || 1, suits = Math.abs(Math.log2(this.up.high / wanted)) < 1;
    if (!suits && !this.frame.before) this.up.high = wanted;
    const top = this.up.high;
    /** @param {number} share @param {number} node */
    const rateAt = (share, node) => share * inL[node] + (1 - share) * inT[node];
    /** @type {(share: number, rate: number) => number[]} */
    const at = (share, rate) => this.pixel([100 * share, Math.min(rate, top)]);
    /** @type {(pixel: number[], look: Record<string, string | number>) => Node} */
    const dot = ([cx, cy], look) => svg("circle", { cx, cy, ...look });

    this.draw((room) => {
      /** The part of a line that is under the top. @type {(from: number, to: number) => number[][]} */
      const line = (from, to) => {
        const ends = [from, to].map((rate, end) =>
          at(rate > top ? (top - from) / (to - from) : end, rate)
        );
        return Math.min(from, to) < top ? room.line(ends) : [];
      };
      const head = at(listen, top), dots = [0, 1].map((i) => at(listen, rateAt(listen, i)));
      const arrows = `M${head}m-5,0v12l-8,-6zM${head}m5,0v12l8,-6z`;
      const yours = [
        svg("path", { class: "hl-handle", d: `M${head}V${this.y(0)}${arrows}` }),
        ...dots.map((pixel, i) => dot(pixel, { r: 5.5, fill: nodeColour(i + 1) })),
      ];
      room.line([head, at(listen, 0)]);
      for (const pixel of [head, ...dots]) room.disc(pixel, pixel === head ? 14 : 6);
      if (asking) {
        dots.forEach((pixel, i) => room.beside(NAMES[i], pixel, 9));
        return yours;
      }
      const share = best.mixture[0], peak = at(share, best.value);
      const slower = [0, share, 1].map((time) =>
        at(time, Math.min(rateAt(time, 0), rateAt(time, 1)))
      );
      const lines = [line(inT[0], inL[0]), line(inT[1], inL[1]), line(0, Math.min(...inL))];
      room.disc(peak, 10);
      [...NAMES, "time-sharing"].forEach((name, i) => {
        const spots = upTo(9).map((k) =>
          lines[i][Math.floor((i === 1 ? 0.1 + k / 10 : 0.9 - k / 10) * lines[i].length)]
        );
        spots.some((spot) => spot && room.beside(name, spot, 6));
      });
      room.beside("best", peak, 12);
      const colours = [nodeColour(1), nodeColour(2), SHARING];
      return [
        svg("path", { d: `M${[...slower, at(1, 0)].join("L")}`, fill: BEST, opacity: 0.14 }),
        ...lines.filter((points) => points.length).map((points) => {
          const i = lines.indexOf(points), look = i === 2 ? "hl-line hl-dotted" : "hl-line";
          return svg("path", {
            class: look,
            d: `M${points[0]}L${points.at(-1)}`,
            stroke: colours[i],
          });
        }),
        dot(peak, { r: 9, class: "hl-peak" }),
        ...yours,
      ];
    });
  }
}
