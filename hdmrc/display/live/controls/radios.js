// @ts-check
// What every figure of a network of radios offers: its examples, its settings and its ways out.

import { changeRoute } from "./by_hand.js";
import { networkDials, NOISE, POWER } from "./channel_dials.js";
import { boundDial, numberBox } from "./dial.js";
import { Editor } from "./editor.js";
import { playgroundLink } from "./onward.js";
import { fileName, saveTable } from "./share.js";
import { toQuery } from "../core/address.js";
import { box, button, enable, fill, holdCount, html, say } from "../core/dom.js";
import { altered, inUse, layoutOf, MAX_NODES, moved, radiosOf, written } from "../core/settings.js";

/** @typedef {import("../core/card.js").Card} Card */
/** @typedef {import("../core/settings.js").Layout} Layout */

/** The settings of the route alone, without the spare relays. @param {Card} card */
function routeOf({ settings }) {
  const used = settings.nodes?.length ?? 0;
  return { ...settings, ...layoutOf(radiosOf(settings).slice(0, used), used) };
}

/** The names of what describes a route's channel. @param {Layout} layout */
const namesIn = ({ kappa = 1 }) =>
  /** @type {const} */ (["power", "noise", "eta", "kappa"]).slice(0, kappa === 1 ? 3 : 4);

/** Python that makes the route, as `net`. @param {Card} card */
export function networkCode(card) {
  const layout = routeOf(card);
  /** @param {number | number[]} value */
  const literal = (value) =>
    Array.isArray(value) ? `[${value.map(written).join(", ")}]` : written(value);
  const channel = namesIn(layout).map((name) => `${name}=${literal(layout[name] ?? 1)}`);
  return [
    "import hdmrc\n",
    `positions = [${layout.nodes.map(([x, y]) => `(${written(x)}, ${written(y)})`).join(", ")}]`,
    `net = hdmrc.Network.from_positions(positions, ${channel.join(", ")})`,
  ];
}

/** What the nodes share is an option of the command, and what they do not is a column. @param {Card} card */
function saveNetwork(card) {
  const layout = routeOf(card), name = fileName("network", layout);
  const own = /** @type {const} */ (["power", "noise"]).filter((kind) =>
    Array.isArray(layout[kind])
  );
  const rows = radiosOf(layout).map((radio, i) => {
    return [i + 1, radio.point[0], radio.point[1], ...own.map((kind) => radio[kind])];
  });
  saveTable(name, [["name", "x", "y", ...own], ...rows]);
  const options = namesIn(layout).filter((kind) => !Array.isArray(layout[kind]))
    .map((kind) => `--${kind} ${written(Number(layout[kind]))}`);
  card.drawer.offer("Solve it with:", `hdmrc solve ${name}.csv --keep-order ${options.join(" ")}`);
}

/** The book's networks of up to so many nodes. @param {Card} card @param {number} most */
function examples(card, most) {
  /** @type {{title: string, settings: Layout}[]} */
  const all = card.model.get("presets") ?? [];
  /** @param {Layout} layout */
  const network = ({ nodes, spare, power, noise, eta, kappa }) =>
    toQuery({ nodes, spare, power, noise, eta, kappa });
  return all.filter(({ settings }) => settings.nodes.length <= most).map(({ title, settings }) => {
    const query = network(settings);
    const entry = button(
      title,
      () => changeRoute(card, { ...card.settings, ...settings, ranks: undefined }),
    );
    card.follow(() =>
      fill(entry, { "aria-pressed": query === network(/** @type {Layout} */ (card.settings)) })
    );
    return entry;
  });
}

/** The chosen node's place, power and noise. @param {Card} card */
function oneNode(card) {
  const radio = () => radiosOf(card.settings)[card.node];
  const change = () => card.select(menu.selectedIndex);
  const menu = html("select", { "aria-label": "Chosen node", change });
  const place = ["x", "y"].map((name, axis) =>
    numberBox(card, name, `${name} of the chosen node`, (value) => {
      return moved(
        card.settings,
        card.node,
        radio().point.slice(0, 2).with(axis, value).map(Number),
      );
    })
  );
  /** @type {(name: "power" | "noise", scale: typeof POWER) => HTMLElement} */
  const level = (name, scale) => {
    const own = { ...scale, spoken: `${name} of the chosen node`, ofOneNode: true };
    return boundDial(
      card,
      name,
      own,
      () => radio()[name],
      (value) => altered(card.settings, card.node, { [name]: value }),
    );
  };
  const power = level("power", POWER), noise = level("noise", NOISE);
  card.follow(() => {
    holdCount(menu, radiosOf(card.settings).length, (i) => new Option(`Node ${i + 1}`));
    if (menu.selectedIndex !== card.node) menu.selectedIndex = card.node;
    place.forEach(({ show }, axis) => show(Number(radio().point[axis])));
    // The destination never sends, and the source never listens.
    power.hidden = card.node + 1 === card.settings.nodes?.length;
    noise.hidden = card.node === 0;
  });
  return [box("row hl-place", menu, "x", ...place[0].parts, "y", ...place[1].parts), power, noise];
}

/**
 * @param {Card} card
 * @param {number} most The nodes that it has room for, or 0 if their number is fixed.
 */
export function radioParts(card, most) {
  const editor = most ? new Editor(card, most, most === MAX_NODES) : null, heading = html("b");
  const alike = button("Make all alike", () => {
    const power = Math.max(...inUse(card.settings, "power"));
    card.change({ power, noise: Math.max(...inUse(card.settings, "noise")) });
  });
  card.follow(() => {
    const differ = [card.settings.power, card.settings.noise].some(Array.isArray);
    say(heading, differ ? "All nodes, in proportion to the highest" : "All nodes");
    enable(alike, differ);
  });
  const whole = card.model.get("compact") === false;
  const onward = whole ? [] : [playgroundLink(card, () => ["this network", card.settings]).element];
  return {
    examples: examples(card, most),
    settings: [
      box("column", ...oneNode(card), ...editor ? [editor.forOne] : []),
      box("column", heading, ...networkDials(card)),
      box("row", ...editor?.forAll ?? [], alike, ...onward),
    ],
    tables: { "Network as CSV": () => saveNetwork(card) },
  };
}
