// @ts-check
// Numbers as people type and read them: with commas, per cent signs or decibels.

import { tidy } from "./dom.js";
import { parsed, written } from "./settings.js";

/** @type {Record<string, string>} The settings that take decibels. A power is in milliwatts. */
export const DECIBELS = {
  power: "dBm",
  relay_power: "dBm",
  noise: "dBm",
  destination_noise: "dBm",
  kappa: "dB",
};
const PER_CENTS = ["share", "send"];
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/; // any other comma is a decimal one
const SHOWN = 6; // significant digits

/**
 * @param {string} text
 * @param {string} name The setting that it is for.
 * @returns `value` is linear, or NaN. `grouped` says that commas were read as marking thousands.
 */
export function readTyped(text, name) {
  const [, figures, suffix = ""] = text.trim().replace("−", "-").match(/^(.*?)\s*(%|dBm?)?$/is) ??
    [];
  const unit = suffix.toLowerCase().replace("b", "B"), grouped = THOUSANDS.test(figures);
  const number = parsed(grouped ? figures.replaceAll(",", "") : figures.replace(",", "."));
  if (!unit || (unit === "%" && PER_CENTS.includes(name))) {
    return { value: number, unit: "", grouped };
  }
  return { value: DECIBELS[name]?.startsWith(unit) ? 10 ** (number / 10) : NaN, unit, grouped };
}

/**
 * The unit in which to show a value that nobody has typed: decibels if it is round only in those.
 * @param {number} value
 * @param {string} name
 */
export function suitedUnit(value, name) {
  const level = 10 * Math.log10(value);
  const round = tidy(value, SHOWN) !== tidy(value) && tidy(level, 4) === tidy(level, 10);
  return round ? DECIBELS[name] ?? "" : "";
}

/** @param {number} value @param {string} unit */
export const inUnit = (value, unit) =>
  unit && value
    ? `${Number((10 * Math.log10(value)).toFixed(2))} ${unit}`
    : written(tidy(value, SHOWN + 2));
