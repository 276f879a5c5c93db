// @ts-check
// The playground's buttons that add, remove and reorder relays.

import { snrOf } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { bestRoute, EXHAUSTIVE } from "../maths/route.js";
import { changeRoute } from "./by_hand.js";
import { numberBox } from "./dial.js";
import { box, button, fill, html, inSlices, say, tidy } from "../core/dom.js";
import { MAX_NODES, moved, same } from "../core/settings.js";

/** @typedef {import("../maths/channel.js").Point} Point */
/** @typedef {import("../core/settings.js").Layout} Layout */

const SEARCHING = "Searching…";

export class Editor {
  /** @param {import("../core/frame.js").Frame} frame @param {import("../drawings/plane.js").Plane} plane */
  constructor(frame, plane, most = MAX_NODES) {
    this.most = most;
    this.frame = frame;
    this.plane = plane;
    this.add = button("Add a relay", () => this.addRelay());
    this.route = button("Best route", () => this.findRoute());
    this.title = html("b");
    this.place = ["x", "y"].map((name, axis) =>
      numberBox(frame, name, `${name} of the chosen node`, (value) => {
        const [x, y] = plane.points[plane.selected].with(axis, value).map(Number);
        return moved(this.layout, plane.selected, x, y);
      })
    );
    this.earlier = button("Earlier", () => this.swap(-1));
    this.later = button("Later", () => this.swap(1));
    this.use = fill(button("", () => this.toggle()), { class: "hl-use" });
    this.remove = button("Remove", () => this.drop());
    const [x, y] = this.place.map(({ input }) => input);
    this.element = box(
      "row hl-editor",
      box("row", this.title, " x", x, " y", y),
      box("row", this.earlier, this.later, this.use, this.remove),
    );
  }

  get layout() {
    return /** @type {Layout} */ (this.frame.settings);
  }

  draw() {
    const { points, selected } = this.plane, used = this.layout.nodes.length;
    say(this.title, `Node ${selected + 1}`);
    this.place.forEach(({ show }, axis) => show(Number(points[selected][axis])));
    this.add.disabled = points.length >= this.most;
    this.earlier.disabled = selected < 2 || selected > used - 2;
    this.later.disabled = selected < 1 || selected > used - 3;
    this.use.disabled = this.remove.disabled = selected === 0 || selected === used - 1;
    say(this.use, selected < used ? "Leave out" : "Use");
  }

  /**
   * @param {Point[]} points
   * @param {number} used How many of them are on the route.
   * @param {number[]} [ranks]
   */
  store(points, used = this.layout.nodes.length, ranks) {
    const layout = {
      ...this.layout,
      nodes: points.slice(0, used),
      spare: points.slice(used),
      ranks,
    };
    changeRoute(this.frame, layout);
  }

  /** @param {number} step */
  swap(step) {
    const { points, selected } = this.plane, other = selected + step;
    this.plane.selected = other;
    this.store(points.with(selected, points[other]).with(other, points[selected]));
  }

  drop() {
    const { points, selected } = this.plane, used = this.layout.nodes.length;
    this.store(points.toSpliced(selected, 1), selected < used ? used - 1 : used);
  }

  /** A relay goes back where it was. If the route has been rearranged since, it decodes last. */
  toggle() {
    const { points, selected } = this.plane, used = this.layout.nodes.length;
    // Until one is left out, the spare relays rank just before the destination.
    const ranks = this.layout.ranks ?? upTo(points.length).with(used - 1, points.length);
    const leaving = selected < used;
    const place = leaving ? points.length - 1 : ranks.findIndex((rank) => rank > ranks[selected]);
    /** @type {<T>(list: T[]) => T[]} */
    const shifted = (list) => list.toSpliced(selected, 1).toSpliced(place, 0, list[selected]);
    this.plane.selected = place;
    this.store(shifted(points), leaving ? used - 1 : used + 1, shifted(ranks));
  }

  /** In the middle of the longest hop. */
  addRelay() {
    const { nodes } = this.layout;
    const hops = nodes.slice(1).map(([x, y], i) => Math.hypot(x - nodes[i][0], y - nodes[i][1]));
    const place = hops.indexOf(Math.max(...hops)) + 1;
    const [[x1, y1], [x2, y2]] = nodes.slice(place - 1);
    const middle = /** @type {Point} */ ([tidy((x1 + x2) / 2), tidy((y1 + y2) / 2)]);
    this.plane.selected = place;
    this.store(this.plane.points.toSpliced(place, 0, middle), nodes.length + 1);
  }

  /** The search is dropped if the network changes meanwhile. */
  async findRoute() {
    const { layout, frame } = this, { nodes, spare } = layout;
    const all = nodes.toSpliced(-1, 0, ...spare), current = upTo(nodes.length - 1).slice(1);
    frame.tell(SEARCHING);
    const search = bestRoute(snrOf(all, layout), current);
    const best = await inSlices(search, () => same(this.layout, layout));
    if (!best) {
      if (frame.message === SEARCHING) frame.tell("");
      return;
    }
    const route = [0, ...best.relays, all.length - 1];
    const unused = all.filter((_, i) => !route.includes(i));
    this.store([...route.map((i) => all[i]), ...unused], route.length);
    const which = all.length - 2 <= EXHAUSTIVE ? "The best of all routes" : "The best route found";
    const unchanged = String(best.relays) === String(current);
    const uses = `uses ${best.relays.length} of ${all.length - 2} relays, numbered afresh`;
    frame.tell(`${which} ${unchanged ? "is the one you had" : uses}. ${frame.message}`.trim());
  }
}
