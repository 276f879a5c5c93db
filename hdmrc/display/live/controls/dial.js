// @ts-check
// Controls for one number: a box to type it in, and a slider.

import { box, fill, html, tidy } from "../core/dom.js";
import { followDrag } from "./gesture.js";
import { readNumber, written } from "../core/settings.js";

/** @typedef {import("../core/frame.js").Frame} Frame */
/** @typedef {(value: number, typed?: boolean) => Partial<import("../core/settings.js").Settings>} Edit */
/**
 * @typedef {object} Scale
 * @property {string} label
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {boolean} [logarithmic] The three numbers above are then powers of ten.
 * @property {string} [spoken] A fuller name than the label, for screen readers.
 */

/** @type {Record<string, Scale>} */
const SCALES = {
  power: { label: "power", min: -3, max: 7, step: 0.1, logarithmic: true },
  noise: { label: "noise", min: -5, max: 2, step: 0.1, logarithmic: true },
  eta: { label: "exponent η", min: 1, max: 8, step: 0.1 },
  y2: { label: "node 2 at", min: 0, max: 100, step: 1 },
  y3: { label: "node 3 at", min: 0, max: 100, step: 1 },
};
const PER_CENTS = ["share", "send"];
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/; // any other comma is a decimal one

/**
 * After Back, WebKit resets each control to its default. So the default is kept up to date too.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
function put(input, text) {
  if (input.defaultValue !== text) input.defaultValue = text;
  if (input.value !== text) input.value = text;
}

/** Returns why an edit was refused, if it was. @param {Frame} frame @param {() => void} edit */
function attempt(frame, edit) {
  try {
    edit();
    return "";
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    frame.tell(`Not changed: ${error.message}`);
    return error.message;
  }
}

/**
 * A number as people type it, in the form that an address has.
 * @param {string} text
 * @param {string} name
 */
function plain(text, name) {
  const typed = text.trim().replace("−", "-");
  const bare = PER_CENTS.includes(name) ? typed.replace(/\s*%$/, "") : typed;
  return THOUSANDS.test(bare) ? bare.replaceAll(",", "") : bare.replace(",", ".");
}

/**
 * A box to type a number in. One that is refused gets a message, and changes nothing.
 * @param {Frame} frame
 * @param {string} name Whose limits apply.
 * @param {string} label
 * @param {Edit} edit
 */
export function numberBox(frame, name, label, edit) {
  const input = html("input", { type: "text", "aria-label": label, autocomplete: "off" });
  // Typing the number that was there already still counts, though browsers report no change.
  let touched = false, shown = 0;

  function take() {
    if (!touched) return;
    touched = false;
    const typed = input.value.trim(), text = plain(typed, name);
    const refusal = attempt(frame, () => frame.change(edit(readNumber(text, name), true)));
    input.setCustomValidity(refusal);
    if (refusal) frame.mistyped(() => show(shown));
    else if (THOUSANDS.test(typed)) frame.tell(`Read as ${text}. For decimals, type a point.`);
  }

  /** @param {number} value */
  function show(value) {
    touched = false;
    put(input, written(shown = value));
    if (!input.validity.valid) input.setCustomValidity("");
  }

  fill(input, {
    input() {
      touched = true;
      input.setCustomValidity("");
    },
    blur() {
      if (touched) frame.hush();
      take();
    },
    keydown({ key }) {
      if (key === "Enter") {
        take();
        input.reportValidity();
      }
      if (key !== "Escape") return;
      show(shown);
      frame.dropTypos();
    },
  });
  return { input, show };
}

/** @param {Frame} frame @param {Scale} scale @param {Edit} edit */
function slider(frame, { label, spoken = label, logarithmic, ...range }, edit) {
  const marks = { type: "range", "aria-label": spoken, autocomplete: "off" };
  const input = html("input", { ...marks, ...range });
  // A touch moves the thumb at once. Until it is known not to be a swipe, the move is held back.
  let doubtful = false, heldBack = NaN;

  /** @param {number} place */
  function slide(place) {
    attempt(frame, () => frame.preview(edit(logarithmic ? tidy(10 ** place, 2) : place)));
  }

  function believe() {
    if (doubtful && !Number.isNaN(heldBack)) slide(heldBack);
    doubtful = false;
  }

  fill(input, {
    pointerdown(down) {
      doubtful = down.pointerType === "touch";
      heldBack = NaN;
      followDrag(down, {
        move: believe,
        end() {
          believe();
          frame.settle();
        },
        cancel: () => frame.cancel(),
      });
    },
    touchend: () => doubtful = false,
    touchcancel: () => doubtful = false,
    input() {
      if (!doubtful) return slide(input.valueAsNumber);
      heldBack = input.valueAsNumber;
      input.value = input.defaultValue;
    },
    change: () => frame.settle(),
  });
  /** @param {number} value */
  function show(value) {
    // The range grows to hold a value from outside it, or the first touch would be a leap.
    const place = logarithmic ? Math.log10(value) : value;
    if (place < Number(input.min)) input.min = String(Math.floor(place));
    if (place > Number(input.max)) input.max = String(Math.ceil(place));
    put(input, String(place));
    fill(input, { "aria-valuetext": written(value) });
  }
  return { input, show };
}

/**
 * A slider with a box beside it.
 * @param {Frame} frame
 * @param {string} name Whose limits apply.
 * @param {Scale} scale
 * @param {Edit} edit
 */
export function dial(frame, name, scale, edit) {
  const slid = slider(frame, scale, edit);
  const typed = numberBox(frame, name, `${scale.spoken ?? scale.label}, typed`, edit);
  return {
    element: box("dial", html("span", {}, scale.label), slid.input, typed.input),
    /** @param {number} value */
    show(value) {
      slid.show(value);
      typed.show(value);
    },
  };
}

/** A dial for each of these settings. @param {Frame} frame @param {("power" | "noise" | "eta" | "y2" | "y3")[]} names */
export function dials(frame, ...names) {
  const elements = names.map((name) => {
    const { element, show } = dial(frame, name, SCALES[name], (value) => ({ [name]: value }));
    frame.follow(() => show(Number(frame.settings[name])));
    return element;
  });
  return box("dials", ...elements);
}
