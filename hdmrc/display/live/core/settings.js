// @ts-check
// A live figure's settings, and their limits.

import { own } from "../maths/channel.js";
import { tidy } from "./dom.js";

/** @typedef {import("../maths/channel.js").Point} Point */
/**
 * @typedef {object} Settings
 * @property {number | number[]} power One for all, or one for each of `nodes` and then `spare`.
 * @property {number | number[]} noise
 * @property {number} eta
 * @property {number} [kappa]
 * @property {number} [relay_power] In Figures 2 to 4, where it differs from the source's.
 * @property {number} [destination_noise] Likewise, where it differs from the relays'.
 * @property {number} [length] From the source to the destination.
 * @property {number} [spacing] Of Figure 4's growing line.
 * @property {number} [y2] Node 2's chosen place, in Figures 2 and 3.
 * @property {number} [y3] Node 3's.
 * @property {string} [map] Which of Figure 2's maps is shown.
 * @property {number} [size] The chosen number of nodes, in Figure 4.
 * @property {Point[]} [nodes] The playground's route, in decoding order.
 * @property {Point[]} [spare] Relays that the route leaves out.
 * @property {number[]} [ranks] Where each of those nodes stood before relays were left out.
 * @property {Schedule | null} [schedule] One that the reader has set by hand.
 * @property {number} [send] The rate at which a schedule is played, in per cent of the best.
 * @property {number} [listen] The per cent of the time for which a single relay listens.
 * @property {number[]} [flips] The per cent of each relay's listening time that is flipped.
 * @property {Erasure[]} [erasures] The links of Theorems 1 and 3, which have no channel.
 * @property {string} [cell] The chosen cell of a theorem's table: its row, a semicolon and its state.
 * @property {string} [state] The state of a schedule that is picked out.
 * @property {number} [step] Of an algorithm, or the block of the pipeline.
 * @property {number} [node] The one whose window the pipeline shows.
 */
/** @typedef {{point: Point, power: number, noise: number}} Radio */
/** @typedef {[from: number, to: number, probability: number]} Erasure Its nodes count from 1. */
/** @typedef {[state: string, perCent: number][]} Schedule */
/** @typedef {Settings & {nodes: Point[], spare: Point[]}} Layout */
/**
 * What a figure needs of an anywidget model. `set` shows a change, and `save_changes` keeps it.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: "settings", value: Settings) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 */

export const MAX_NODES = 12;
export const TABLE_NODES = 5; // a theorem's table is then 8 by 8
export const STEPPER_NODES = 6;
export const MAX_COORDINATE = 1e6;
export const MAX_STATES = 32; // in a schedule set by hand
export const LENGTH = 100; // of the line of Figures 2 and 3, in the paper
export const FINISHED = 99; // a step beyond the last of any algorithm
const LEVELS = [1e-30, 1e30], LENGTHS = [1e-3, MAX_COORDINATE];
/** @type {Record<string, number[]>} */
const LIMITS = {
  power: LEVELS,
  relay_power: LEVELS,
  noise: LEVELS,
  destination_noise: LEVELS,
  kappa: LEVELS,
  eta: [0.01, 20],
  length: LENGTHS,
  spacing: LENGTHS,
  y2: [0, MAX_COORDINATE],
  y3: [0, MAX_COORDINATE],
  step: [0, FINISHED],
  listen: [0, 100],
  size: [2, 20],
  x: [-MAX_COORDINATE, MAX_COORDINATE],
  y: [-MAX_COORDINATE, MAX_COORDINATE],
  share: [0, 100],
  erasure: [0, 1],
  node: [1, MAX_NODES],
  send: [1, 1000],
};

/** NaN unless it is a plain number. @param {string} text */
export const parsed = (text) =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;

/**
 * No message repeats the text that it refuses.
 * @param {number} value
 * @param {string} name
 * @param {boolean} ofOneNode Then a power may be 0: that node is silent.
 */
export function limited(value, name, ofOneNode = false) {
  const [low, high] = LIMITS[name], silent = ofOneNode && name === "power" && value === 0;
  if (silent || (value >= low && value <= high)) return value;
  throw new RangeError(`${name} must be a number from ${written(low)} to ${written(high)}.`);
}

/** Exact, and safe in an address. @param {number} value */
export const written = (value) =>
  (Math.abs(value) >= 1e7 ? value.toExponential() : String(value)).replace("+", "");

/** @param {Settings} settings */
export function checked(settings) {
  const { power, noise, kappa = 1, nodes, spare = [], y2 = 0, y3 = 0, length = LENGTH } = settings;
  const count = (nodes?.length ?? 0) + spare.length;
  if (nodes && (nodes.length < 2 || count > MAX_NODES)) {
    throw new RangeError(`there must be from 2 to ${MAX_NODES} nodes.`);
  }
  if ([power, noise].some((values) => Array.isArray(values) && values.length !== count)) {
    throw new RangeError(`give one power and one noise${nodes ? ", or one for each node" : ""}.`);
  }
  const loudest = Math.max(...inUse(settings, "power"), settings.relay_power ?? 0);
  const quietest = Math.min(...inUse(settings, "noise"), settings.destination_noise ?? Infinity);
  if (kappa * loudest / quietest > 1e30) {
    throw new RangeError("κ × power / noise must be at most 1e30.");
  }
  if (Math.max(y2, y3) > length) {
    throw new RangeError(`a relay must stand between 0 and the line's length, ${written(length)}.`);
  }
  return settings;
}

/** What describes the channel of Figures 2 to 4, by its names in an address and in Python. */
export const CHANNEL = /** @type {const} */ (
  ["power", "noise", "eta", "kappa", "relay_power", "destination_noise", "length", "spacing"]
);

/** Changes when the channel does. @param {Settings} settings */
export const channelKey = (settings) => CHANNEL.map((name) => settings[name]).join(" ");

/** The edit that makes the line this long. The relays keep their shares of the way. @type {(settings: Settings, length?: number) => Partial<Settings>} */
export function stretched(settings, length) {
  const [from, to] = [settings.length ?? LENGTH, length ?? LENGTH];
  /** @param {number} [place] */
  const along = (place) => place && Math.min(tidy(place / from * to), to);
  return { length, y2: along(settings.y2), y3: along(settings.y3) };
}

/** A kernel sends back copies, so settings are compared by value. @type {(...two: Settings[]) => boolean} */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** The route, and then the spare relays. @param {Settings} settings @returns {Radio[]} */
export const radiosOf = ({ nodes = [], spare = [], power, noise }) =>
  [...nodes, ...spare].map((point, i) => ({ point, power: own(power, i), noise: own(noise, i) }));

/** The inverse. @param {Radio[]} radios @param {number} used How many of them are on the route. */
export function layoutOf(radios, used) {
  const points = radios.map(({ point }) => point);
  const [power, noise] = [radios.map((radio) => radio.power), radios.map((radio) => radio.noise)];
  const layout = { nodes: points.slice(0, used), spare: points.slice(used), power, noise };
  /** One number, if all that matter are alike. @param {"power" | "noise"} name */
  const shared = (name) => {
    const [first, ...rest] = inUse(layout, name);
    return rest.every((value) => value === first) ? first : layout[name];
  };
  return { ...layout, power: shared("power"), noise: shared("noise") };
}

/** The powers or the noises that matter: the destination never sends, and the source never listens. @param {Omit<Settings, "eta">} settings @param {"power" | "noise"} name */
export function inUse(settings, name) {
  const all = settings[name], idle = name === "power" ? Number(settings.nodes?.length) - 1 : 0;
  return Array.isArray(all) ? all.toSpliced(idle, 1) : [all];
}

/** The edit that changes one radio. @param {Settings} settings @param {number} node @param {Partial<Radio>} changes */
export function altered(settings, node, changes) {
  const radios = radiosOf(settings);
  return layoutOf(radios.with(node, { ...radios[node], ...changes }), settings.nodes?.length ?? 0);
}

/** The edit that moves one, which keeps its label. @param {Settings} settings @param {number} node @param {number[]} place */
export function moved(settings, node, place) {
  const label = radiosOf(settings)[node].point.slice(2);
  return altered(settings, node, { point: /** @type {Point} */ ([...place, ...label]) });
}

/**
 * A model that nothing keeps.
 * @param {Record<string, any>} state
 * @returns {Model}
 */
export function localModel(state) {
  /** @type {(() => void)[]} */
  const listeners = [];
  return {
    get: (name) => state[name],
    set(name, value) {
      state[name] = value;
      listeners.forEach((listener) => listener());
    },
    save_changes() {},
    on: (_, listener) => void listeners.push(listener),
  };
}
