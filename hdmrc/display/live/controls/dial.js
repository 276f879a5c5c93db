// @ts-check
// Controls for one number: a box to type it in, and a slider.

import { box, fill, html, say, tidy } from "../core/dom.js";
import { followDrag } from "./gesture.js";
import { limited } from "../core/settings.js";
import { DECIBELS, readTyped } from "../core/units.js";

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
 * @property {boolean} [ofOneNode]
 */

/**
 * After Back, WebKit resets each control to its default. So the default is kept up to date too.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
function put(input, text) {
  if (input.defaultValue !== text) input.defaultValue = text;
  if (input.value !== text) input.value = text;
}

/** Returns why an edit was refused, if it was. @param {() => void} edit */
function refusalOf(edit) {
  try {
    edit();
    return "";
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return `Not changed: ${error.message}`;
  }
}

/**
 * A box to type a number in. One that is refused changes nothing, and gets its cause beside it.
 * @param {Frame} frame
 * @param {string} name Whose limits apply.
 * @param {string} label
 * @param {Edit} edit
 */
export function numberBox(frame, name, label, edit, ofOneNode = false) {
  const input = html("input", { type: "text", "aria-label": label, autocomplete: "off" });
  const cause = html("span", { class: "hl-cause", role: "status" });
  // Typing the number that was there already still counts, though browsers report no change.
  let touched = false, shown = 0;

  function take() {
    if (!touched) return;
    touched = false;
    const { value, unit, grouped } = readTyped(input.value, name);
    let refusal = refusalOf(() => frame.change(edit(limited(value, name, ofOneNode), true)));
    if (Number.isNaN(value) && DECIBELS[name]) refusal += ` It may end in ${DECIBELS[name]}.`;
    if (refusal) frame.mistyped(() => show(shown));
    else if (DECIBELS[name]) frame.adopt(name, unit);
    input.setCustomValidity(refusal);
    say(cause, refusal || (grouped ? `Read as ${value}. For decimals, type a point.` : ""));
  }

  /** @param {number} value */
  function show(value) {
    if (touched && value === shown) return; // a redraw must not take away what is being typed
    touched = false;
    put(input, frame.typed(name, shown = value));
    if (!input.validity.valid) input.setCustomValidity("");
    say(cause, "");
  }

  fill(input, {
    input() {
      touched = true;
      input.setCustomValidity("");
    },
    blur: take,
    keydown({ key }) {
      if (key === "Enter") take();
      if (key !== "Escape") return;
      touched = false;
      show(shown);
      frame.dropTypos();
    },
  });
  return { parts: [input, cause], cause, show };
}

/** @param {Frame} frame @param {Scale} scale @param {(place: number) => void} slide */
function slider(frame, { label, spoken = label, logarithmic, min, max, step }, slide) {
  const marks = { type: "range", "aria-label": spoken, autocomplete: "off" };
  const input = html("input", { ...marks, min, max, step });
  // A touch moves the thumb at once. Until it is known not to be a swipe, the move is held back.
  let doubtful = false, heldBack = NaN;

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
  /** @param {number} value @param {string} text */
  function show(value, text) {
    // The range grows to hold a value from outside it, or the first touch would be a leap.
    const place = !logarithmic ? value : value ? Math.log10(value) : Number(input.min);
    const beyond = logarithmic ? 2 : 0;
    if (place < Number(input.min)) input.min = String(Math.floor(place) - beyond);
    if (place > Number(input.max)) input.max = String(Math.ceil(place) + beyond);
    put(input, String(place));
    fill(input, { "aria-valuetext": text });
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
  let shown = 0;
  /** In decibels, a logarithmic slider's steps are round already. @param {number} place */
  const valueAt = (place) =>
    !scale.logarithmic ? place : frame.unitOf(name, shown) ? 10 ** place : tidy(10 ** place, 2);
  const slid = slider(frame, scale, (place) => {
    say(typed.cause, refusalOf(() => frame.preview(edit(limited(valueAt(place), name)))));
  });
  const label = `${scale.spoken ?? scale.label}, typed`;
  const typed = numberBox(frame, name, label, edit, scale.ofOneNode);
  return {
    element: box("dial", html("span", {}, scale.label), slid.input, ...typed.parts),
    slider: slid.input,
    /** @param {number} value */
    show(value) {
      slid.show(shown = value, frame.typed(name, value));
      typed.show(value);
    },
  };
}

/**
 * A dial that keeps itself up to date.
 * @param {Frame} frame
 * @param {string} name
 * @param {Scale} scale
 * @param {() => number} read
 * @param {Edit} edit
 */
export function boundDial(frame, name, scale, read, edit = (value) => ({ [name]: value })) {
  const { element, show } = dial(frame, name, scale, edit);
  frame.follow(() => show(read()));
  return element;
}
