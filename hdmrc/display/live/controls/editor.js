// @ts-check
// The buttons that add, remove and reorder relays. A relay takes its power and noise with it.

import { snrOf } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { bestRoute, EXHAUSTIVE } from "../maths/route.js";
import { changeRoute } from "./by_hand.js";
import { box, button, enable, inSlices, say, tidy } from "../core/dom.js";
import { layoutOf, radiosOf, same } from "../core/settings.js";

/** @typedef {import("../core/settings.js").Radio} Radio */

const SEARCHING = "Searching…";

export class Editor {
  /**
   * @param {import("../core/card.js").Card} card
   * @param {number} most Nodes.
   * @param {boolean} routes Whether relays may be left out of the route.
   */
  constructor(card, most, routes) {
    this.card = card;
    const add = button("Add a relay", () => this.addRelay());
    const earlier = button("Earlier", () => this.swap(-1));
    const later = button("Later", () => this.swap(1));
    const use = button("", () => this.toggle()), remove = button("Remove", () => this.drop());
    this.forAll = [add, ...routes ? [button("Best route", () => this.findRoute())] : []];
    this.forOne = box("row", earlier, later, ...routes ? [use] : [], remove);
    card.follow(() => {
      const { node } = card, { used } = this;
      enable(add, this.radios.length < most);
      enable(earlier, node > 1 && node < used - 1);
      enable(later, node > 0 && node < used - 2);
      for (const each of [use, remove]) enable(each, node !== 0 && node !== used - 1);
      say(use, node < used ? "Leave out" : "Use");
    });
  }

  get radios() {
    return radiosOf(this.card.settings);
  }

  /** How many of the radios are on the route. */
  get used() {
    return this.card.settings.nodes?.length ?? 0;
  }

  /** @param {Radio[]} radios @param {number} used @param {number[]} [ranks] */
  store(radios, used = this.used, ranks) {
    changeRoute(this.card, { ...this.card.settings, ...layoutOf(radios, used), ranks });
  }

  /** @param {number} step */
  swap(step) {
    const { radios } = this, { node } = this.card, other = node + step;
    this.card.node = other;
    this.store(radios.with(node, radios[other]).with(other, radios[node]));
  }

  drop() {
    const { node } = this.card, { used } = this;
    this.store(this.radios.toSpliced(node, 1), node < used ? used - 1 : used);
  }

  /** A relay goes back where it was. If the route has been rearranged since, it decodes last. */
  toggle() {
    const { radios, used } = this, { node, settings } = this.card;
    // Until one is left out, the spare relays rank just before the destination.
    const ranks = settings.ranks ?? upTo(radios.length).with(used - 1, radios.length);
    const leaving = node < used;
    const place = leaving ? radios.length - 1 : ranks.findIndex((rank) => rank > ranks[node]);
    /** @type {<T>(list: T[]) => T[]} */
    const shifted = (list) => list.toSpliced(node, 1).toSpliced(place, 0, list[node]);
    this.card.node = place;
    this.store(shifted(radios), leaving ? used - 1 : used + 1, shifted(ranks));
  }

  /** In the middle of the longest hop, with the last sender's power and the first listener's noise. */
  addRelay() {
    const { radios, used } = this, { nodes = [] } = this.card.settings;
    const hops = nodes.slice(1).map(([x, y], i) => Math.hypot(x - nodes[i][0], y - nodes[i][1]));
    const place = hops.indexOf(Math.max(...hops)) + 1;
    const [[x1, y1], [x2, y2]] = nodes.slice(place - 1);
    /** @type {Radio["point"]} */
    const point = [tidy((x1 + x2) / 2), tidy((y1 + y2) / 2)];
    this.card.node = place;
    const relay = { point, power: radios[used - 2].power, noise: radios[1].noise };
    this.store(radios.toSpliced(place, 0, relay), used + 1);
  }

  /** The search is dropped if the network changes meanwhile. */
  async findRoute() {
    const { card, radios, used } = this, { settings } = card;
    const all = [...radios.toSpliced(used - 1, 1), radios[used - 1]];
    const everyone = layoutOf(all, all.length), current = upTo(used - 1).slice(1);
    card.tell(SEARCHING);
    const search = bestRoute(snrOf(everyone.nodes, { ...settings, ...everyone }), current);
    const best = await inSlices(search, () => same(card.settings, settings));
    if (!best) return;
    const route = [0, ...best.relays, all.length - 1];
    const unused = all.filter((_, i) => !route.includes(i));
    this.store([...route.map((i) => all[i]), ...unused], route.length);
    const which = all.length - 2 <= EXHAUSTIVE ? "The best of all routes" : "The best route found";
    const unchanged = String(best.relays) === String(current);
    const uses = `uses ${best.relays.length} of ${all.length - 2} relays, numbered afresh`;
    card.tell(
      `${which} ${unchanged ? "is the one you had" : uses}. ${card.notice.textContent}`.trim(),
    );
  }
}
