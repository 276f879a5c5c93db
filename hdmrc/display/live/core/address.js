// @ts-check
// A live figure's settings, as the query of an address.
// People store those addresses, so every later release must read them as this one does.

import {
  checked,
  MAX_STATES,
  readNumber,
  STEPPER_NODES,
  TABLE_NODES,
  written,
} from "./settings.js";

/** @typedef {import("../maths/channel.js").Point} Point */
/** @typedef {import("./settings.js").Schedule} Schedule */
/** @typedef {import("./settings.js").Settings} Settings */

const MAX_ADDRESS = 2000;
const CHANNEL = ["power", "noise", "eta"];
const PLAYGROUND = ["nodes", "spare", ...CHANNEL, "schedule", "send"];
/** @type {Record<string, string[]>} What each figure keeps, in the order in which it is written. */
const KEPT = {
  playground: PLAYGROUND,
  erasures: ["erasures"],
  theorem2: ["nodes", ...CHANNEL],
  theorem4: PLAYGROUND,
  stepper: ["nodes", ...CHANNEL],
  figure2: [...CHANNEL, "y2", "y3", "map"],
  figure3: [...CHANNEL, "y2", "y3"],
  figure4: [...CHANNEL, "size"],
};
/** @type {Record<string, number>} The figures that take fewer nodes than the playground. */
const MOST_NODES = { theorem2: TABLE_NODES, stepper: STEPPER_NODES };
/** Figure 2's maps, by their names in an address. */
export const MAPS = {
  rate: "Rate",
  printed: "Printed bound",
  corrected: "Corrected bound",
  printedGap: "Gap to printed",
  gap: "Gap to corrected",
  share: "Share of corrected",
};

/** @param {string} text @returns {Point[]} */
function readPoints(text) {
  return (text ? text.split(";") : []).map((point) => {
    const parts = point.split(",");
    if (parts.length !== 2) throw new RangeError("nodes are written as x,y;x,y and so on.");
    return [readNumber(parts[0], "x"), readNumber(parts[1], "y")];
  });
}

/** @param {string} text @param {number} relays @returns {Schedule} */
function readSchedule(text, relays) {
  /** @type {Schedule} */
  const schedule = text.split(";").map((entry) => {
    const [state, share, extra] = entry.split(",");
    if (share === undefined || extra !== undefined || !/^[LT]*$/.test(state)) {
      throw new RangeError("a schedule is written as LT,60;TL,40 and so on.");
    }
    if (state.length !== relays) throw new RangeError("a state needs one letter for each relay.");
    return [state, readNumber(share, "share")];
  });
  if (schedule.length > MAX_STATES) throw new RangeError(`it has over ${MAX_STATES} states.`);
  if (new Map(schedule).size < schedule.length) throw new RangeError("it gives a state twice.");
  const whole = schedule.reduce((sum, [, share]) => sum + share, 0);
  if (Math.abs(whole - 100) > 0.5) throw new RangeError("the shares must add up to 100.");
  return schedule;
}

/** @param {string} text */
function readErasures(text) {
  const links = text.split(";").map((link) => {
    const parts = link.split(",");
    if (parts.length !== 3) {
      throw new RangeError("erasures are written as 1,2,0.1;2,3,0.2 and so on.");
    }
    return parts.map((part, i) => readNumber(part, i < 2 ? "node" : "erasure"));
  });
  const end = Math.max(...links.flatMap(([from, to]) => [from, to]));
  for (const [from, to] of links) {
    if (from % 1 || to % 1 || from === to || from === end || to === 1) {
      throw new RangeError(
        `there can be no link from ${from} to ${to}, when node ${end} is the destination.`,
      );
    }
  }
  const pairs = new Set(links.map(([from, to]) => `${from},${to}`));
  if (pairs.size < links.length) throw new RangeError("it gives a link twice.");
  return links;
}

/** @param {string} text @param {string} name @param {Settings} earlier What has been read so far. */
function read(text, name, { nodes = [] }) {
  if (name === "nodes" || name === "spare") return readPoints(text);
  if (name === "erasures") return readErasures(text);
  if (name === "schedule") return readSchedule(text, nodes.length - 2);
  if (name === "map") {
    if (Object.hasOwn(MAPS, text)) return text;
    throw new RangeError(`map must be one of ${Object.keys(MAPS).join(", ")}.`);
  }
  const value = readNumber(text, name);
  if (name === "size" && value % 1) throw new RangeError("size must be a whole number.");
  return value;
}

/**
 * Names that the figure does not know are ignored: sites add their own to a shared link.
 * Returns null if there is none that it knows.
 * @param {string} query
 * @param {string} figure
 * @param {Settings} defaults
 */
export function fromQuery(query, figure, defaults) {
  if (query.length > MAX_ADDRESS) throw new RangeError(`it has over ${MAX_ADDRESS} characters.`);
  const given = new URLSearchParams(query.replaceAll("+", "%2B"));
  const names = KEPT[figure].filter((name) => given.has(name)), settings = { ...defaults };
  for (const name of names) {
    const [text, again] = given.getAll(name);
    if (again !== undefined) throw new RangeError(`it gives ${name} twice.`);
    Object.assign(settings, { [name]: read(text, name, settings) });
  }
  if ((settings.nodes ?? []).length > MOST_NODES[figure]) {
    throw new RangeError(`this figure takes at most ${MOST_NODES[figure]} nodes.`);
  }
  return names.length ? checked(settings) : null;
}

/** @param {Record<string, any>} settings */
export function toQuery(settings, figure = "playground") {
  /** @type {(value: number | string | any[]) => string} A node's label, its third part, is not kept. */
  const text = (value) => {
    if (Array.isArray(value)) {
      const kept = value.map((parts) => typeof parts[2] === "string" ? parts.slice(0, 2) : parts);
      return kept.map((parts) => parts.map(text)).join(";");
    }
    return typeof value === "number" ? written(value) : value;
  };
  const pairs = KEPT[figure].map((name) => [name, text(settings[name] ?? "")]);
  return `?${pairs.filter(([, value]) => value).map((pair) => pair.join("=")).join("&")}`;
}
