// @ts-check
// The dials of the channel: for all the nodes of a network, and for the lines of Figures 2 to 4.

import { boundDial, dial } from "./dial.js";
import { box, button, enable, tidy } from "../core/dom.js";
import { CHANNEL, channelKey, inUse, LENGTH, stretched } from "../core/settings.js";

/** @typedef {import("../core/frame.js").Frame} Frame */

const TENTHS = { step: 0.1, logarithmic: true };
export const POWER = { label: "power", min: -3, max: 7, ...TENTHS };
export const NOISE = { label: "noise", min: -5, max: 2, ...TENTHS };
const DISTANCE = { min: -1, max: 3, ...TENTHS };

/** @param {Frame} frame */
const pathLoss = (frame) => [
  boundDial(
    frame,
    "kappa",
    { label: "gain κ", min: -6, max: 1, ...TENTHS },
    () => frame.settings.kappa ?? 1,
  ),
  boundDial(
    frame,
    "eta",
    { label: "exponent η", min: 1, max: 8, step: 0.1 },
    () => frame.settings.eta,
  ),
];

/** Where the nodes differ, a dial shows the highest, and moves them all in proportion. @param {Frame} frame */
export function networkDials(frame) {
  /** @type {(name: "power" | "noise", scale: typeof POWER) => HTMLElement} */
  const level = (name, scale) =>
    boundDial(frame, name, scale, () => Math.max(...inUse(frame.settings, name)), (value) => {
      const start = frame.before ?? frame.settings;
      const all = start[name], top = Math.max(...inUse(start, name));
      return {
        [name]: Array.isArray(all) && top ? all.map((own) => tidy(own / top * value)) : value,
      };
    });
  return [level("power", POWER), level("noise", NOISE), ...pathLoss(frame)];
}

/** Along the line, whatever its length. @param {Frame} frame @param {"y2" | "y3"} name @param {() => number} read */
export function placeDial(frame, name, read) {
  const scale = { label: `node ${name[1]} at`, min: 0, max: LENGTH, step: 1 };
  const { element, slider, show } = dial(frame, name, scale, (place) => ({ [name]: place }));
  frame.follow(() => {
    const { length = LENGTH } = frame.settings;
    Object.assign(slider, { max: length, step: tidy(length / 100) });
    show(read());
  });
  return element;
}

/**
 * @param {Frame} frame
 * @param {{power: number, noise: number, eta: number, length: number, spacing?: number}} paper Its settings.
 * @param {Node[]} others To stand above them.
 */
export function lineDials(frame, paper, ...others) {
  /** It follows the dial above it, until it is given another value. @type {(name: "relay_power" | "destination_noise", above: "power" | "noise", scale: typeof POWER & {spoken: string}) => HTMLElement} */
  function following(name, above, scale) {
    const read = () => frame.settings[name] ?? Number(frame.settings[above]);
    const element = boundDial(frame, name, scale, read, (value) => {
      return { [name]: value === frame.settings[above] ? undefined : value };
    });
    element.classList.add("hl-under");
    return element;
  }
  const length = () => frame.settings.length ?? paper.length;
  const spacing = () => frame.settings.spacing ?? Number(paper.spacing);
  const { power, noise, eta } = paper;
  const reset = button("The paper's settings", () => {
    const none = Object.fromEntries(CHANNEL.map((name) => [name, undefined]));
    frame.units = {};
    frame.change({ ...none, ...stretched(frame.settings), power, noise, eta });
  });
  frame.follow(() => {
    const usual = { kappa: 1, ...paper }, { kappa = 1 } = frame.settings;
    const now = { ...frame.settings, kappa, length: length(), spacing: paper.spacing && spacing() };
    enable(reset, channelKey(now) !== channelKey(usual));
  });
  return box(
    "panel hl-dials",
    ...others,
    boundDial(frame, "power", POWER, () => Number(frame.settings.power)),
    following("relay_power", "power", { ...POWER, label: "relays", spoken: "relays' power" }),
    boundDial(frame, "noise", NOISE, () => Number(frame.settings.noise)),
    following("destination_noise", "noise", {
      ...NOISE,
      label: "destination",
      spoken: "destination's noise",
    }),
    ...pathLoss(frame),
    boundDial(
      frame,
      "length",
      { label: "length", ...DISTANCE },
      length,
      (to) => stretched(frame.settings, to),
    ),
    ...paper.spacing
      ? [boundDial(frame, "spacing", { label: "spacing", ...DISTANCE }, spacing)]
      : [],
    reset,
  );
}

/** Other channels to start from, for Figures 2 to 4. @param {Frame} frame */
export function lineExamples(frame) {
  const [power, relay_power, noise, destination_noise] = [23, 17, -96, -90].map((dBm) =>
    10 ** (dBm / 10)
  );
  const budget = { power, relay_power, noise, destination_noise, kappa: 1e-4, eta: 3.5 };
  const spacing = frame.figure === "figure4" ? 100 : undefined;
  return [
    button(
      "Relays at a quarter of the power",
      () => frame.change({ relay_power: Number(frame.settings.power) / 4 }),
    ),
    button(
      "A link budget in dBm",
      () => frame.change({ ...budget, spacing, ...stretched(frame.settings, 400) }),
    ),
  ];
}
