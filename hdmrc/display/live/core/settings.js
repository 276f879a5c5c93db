// @ts-check
// A live figure's settings, and their limits.

/** @typedef {import("../maths/channel.js").Point} Point */
/**
 * @typedef {object} Settings
 * @property {number} power
 * @property {number} noise
 * @property {number} eta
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
 */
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
/** @type {Record<string, number[]>} */
const LIMITS = {
  power: [1e-30, 1e30],
  noise: [1e-30, 1e30],
  eta: [0.01, 20],
  y2: [0, 100],
  y3: [0, 100],
  size: [2, 20],
  x: [-MAX_COORDINATE, MAX_COORDINATE],
  y: [-MAX_COORDINATE, MAX_COORDINATE],
  share: [0, 100],
  erasure: [0, 1],
  node: [1, TABLE_NODES],
  send: [1, 1000],
};

/**
 * No message repeats the text that it refuses.
 * @param {string} text
 * @param {string} name
 */
export function readNumber(text, name) {
  const [low, high] = LIMITS[name];
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (value >= low && value <= high) return value;
  const form = Number.isNaN(value) ? ", such as 56.5 or 1e5" : "";
  throw new RangeError(`${name} must be a number from ${written(low)} to ${written(high)}${form}.`);
}

/** Exact, and safe in an address. @param {number} value */
export const written = (value) =>
  (Math.abs(value) >= 1e7 ? value.toExponential() : String(value)).replace("+", "");

/** @param {Settings} settings */
export function checked(settings) {
  const { power, noise, nodes, spare = [] } = settings;
  if (power / noise > 1e30) throw new RangeError("power / noise must be at most 1e30.");
  if (nodes && (nodes.length < 2 || nodes.length + spare.length > MAX_NODES)) {
    throw new RangeError(`there must be from 2 to ${MAX_NODES} nodes.`);
  }
  return settings;
}

/** Changes when the channel does. @param {Settings} settings */
export const channelKey = ({ power, noise, eta }) => String([power, noise, eta]);

/** A kernel sends back copies, so settings are compared by value. @type {(...two: Settings[]) => boolean} */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/**
 * The edit that moves one node, counting along the route and then the spare relays.
 * @param {Settings} settings
 * @param {number} node
 * @param {number} x
 * @param {number} y
 */
export function moved({ nodes = [], spare = [] }, node, x, y) {
  const points = [...nodes, ...spare];
  points[node] = /** @type {Point} */ ([x, y, ...points[node].slice(2)]);
  return { nodes: points.slice(0, nodes.length), spare: points.slice(nodes.length) };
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
