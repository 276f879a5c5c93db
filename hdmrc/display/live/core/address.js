// @ts-check
// A live figure's settings, as the query of an address.
// People store those addresses, so every later release must read them as this one does.

import {
  CHANNEL,
  checked,
  FINISHED,
  limited,
  MAX_STATES,
  parsed,
  STEPPER_NODES,
  stretched,
  TABLE_NODES,
  written,
} from "./settings.js";

/** @typedef {import("../maths/channel.js").Point} Point */
/** @typedef {import("./settings.js").Schedule} Schedule */
/** @typedef {import("./settings.js").Settings} Settings */

const MAX_ADDRESS = 2000;
const RADIOS = CHANNEL.slice(0, 4), LINE = CHANNEL.slice(0, 7);
const PLAYGROUND = ["nodes", "spare", ...RADIOS, "schedule", "send", "state"];
/** @type {Record<string, string[]>} What each figure keeps, in the order in which it is written. */
export const KEPT = {
  playground: PLAYGROUND,
  erasures: ["erasures", "cell"],
  theorem2: ["nodes", ...RADIOS, "cell"],
  theorem4: [...PLAYGROUND, "cell"],
  stepper: ["nodes", ...RADIOS, "step"],
  one_relay: ["nodes", ...RADIOS, "listen", "send", "state"],
  flips: ["nodes", ...RADIOS, "flips"],
  blocks: ["step", "node"],
  figure2: [...LINE, "y2", "y3", "map"],
  figure3: [...LINE, "y2", "y3"],
  figure4: [...CHANNEL, "size"],
};
/** @type {Record<string, number>} The figures that take fewer nodes than the playground. */
const MOST_NODES = { theorem2: TABLE_NODES, stepper: STEPPER_NODES };
const FIXED_SIZE = ["one_relay", "flips"];
/** Takes one of the channel's later settings away, on a page whose figure opens with it. */
const USUAL = "usual";
/** @type {string[]} */
const OPTIONAL = CHANNEL.slice(3);
/** @type {Record<string, [RegExp, string]>} The settings that stay text, each with an example. */
const FORMS = { cell: [/^[\d,]*;[LT]*$/, "2,3;LT"], state: [/^[LT]+$/, "LT"] };
/** Figure 2's maps, by their names in an address. */
export const MAPS = {
  rate: "Rate",
  printed: "Printed bound",
  corrected: "Corrected bound",
  printedGap: "Gap to printed",
  gap: "Gap to corrected",
  share: "Share of corrected",
};

/** @param {string} text @param {string} name */
const readNumber = (text, name) => limited(parsed(text), name);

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
  if (end > TABLE_NODES) throw new RangeError(`node must be a number from 1 to ${TABLE_NODES}.`);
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
  if (name === "flips") return text.split(",").map((share) => readNumber(share, "share"));
  if (text === USUAL && OPTIONAL.includes(name)) return undefined;
  if (name === "map") {
    if (Object.hasOwn(MAPS, text)) return text;
    throw new RangeError(`map must be one of ${Object.keys(MAPS).join(", ")}.`);
  }
  if (name in FORMS) {
    if (FORMS[name][0].test(text)) return text;
    throw new RangeError(`a ${name} is written as ${FORMS[name][1]}.`);
  }
  if (name === "power" || name === "noise") {
    const values = text.split(",").map((part) => limited(parsed(part), name, nodes.length > 0));
    return values.length > 1 ? values : values[0];
  }
  const value = readNumber(text, name), counts = ["size", "step", "node"].includes(name);
  if (counts && value % 1) throw new RangeError(`${name} must be a whole number.`);
  return value;
}

/** A plus is part of a number here, and never a space. @param {string} query */
const pairsOf = (query) => new URLSearchParams(query.replaceAll("+", "%2B"));

/**
 * The settings that a query asks for, or null if it has no name that the figure knows.
 * Other names are ignored: sites add their own to a shared link.
 * @param {string} query
 * @param {string} figure
 * @param {Settings} opening The figure's own settings, for what the query leaves out.
 */
export function fromQuery(query, figure, opening) {
  if (query.length > MAX_ADDRESS) throw new RangeError(`it has over ${MAX_ADDRESS} characters.`);
  const given = pairsOf(query), names = KEPT[figure].filter((name) => given.has(name));
  const settings = { ...opening, ...figure === "stepper" && { step: FINISHED } };
  for (const name of names) {
    const [text, again] = given.getAll(name);
    if (again !== undefined) throw new RangeError(`it gives ${name} twice.`);
    const value = read(text, name, settings);
    const length = /** @type {number | undefined} */ (value);
    Object.assign(settings, name === "length" ? stretched(settings, length) : { [name]: value });
  }
  const size = settings.nodes?.length ?? 0;
  if (size > MOST_NODES[figure]) {
    throw new RangeError(`this figure takes at most ${MOST_NODES[figure]} nodes.`);
  }
  if (FIXED_SIZE.includes(figure) && size !== opening.nodes?.length) {
    throw new RangeError(`this figure takes ${opening.nodes?.length} nodes.`);
  }
  if (settings.flips && settings.flips.length !== size - 2) {
    throw new RangeError("it needs one flip for each relay.");
  }
  return names.length ? checked(settings) : null;
}

/** A node's label, its third part, is not kept. @param {any} value @returns {string} */
function text(value) {
  if (!Array.isArray(value)) return typeof value === "number" ? written(value) : value ?? "";
  const parts = value.filter((part, i) => i < 2 || typeof part !== "string");
  return parts.map(text).join(Array.isArray(value[0]) ? ";" : ",");
}

/**
 * @param {Record<string, any>} settings
 * @param {Record<string, any>} opening Those of the page that the query is for.
 */
export function toQuery(settings, figure = "playground", opening = {}) {
  /** What a query need not say, because leaving it out means the same. @type {Record<string, string>} */
  const unsaid = { kappa: "1", step: String(FINISHED) };
  /** @type {(all: Record<string, any>, name: string) => string} */
  const said = (all, name) => text(all[name]) === unsaid[name] ? "" : text(all[name]);
  const all = figure === "stepper" ? { ...settings, step: settings.step ?? 0 } : settings;
  const pairs = KEPT[figure].map((name) => {
    const dropped = OPTIONAL.includes(name) && said(opening, name);
    return [name, said(all, name) || (dropped && USUAL)];
  });
  return `?${pairs.filter(([, value]) => value).map((pair) => pair.join("=")).join("&")}`;
}
