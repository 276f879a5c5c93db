// @ts-check
// Making elements. Text only ever goes in as text, never as markup.

/** @typedef {Record<string, string | number | boolean | ((event: any) => void)>} Attributes */
/** @typedef {Node | string} Child */

const SLICE = 40; // milliseconds of work, after which the page gets a turn
export const UNIT = "bits per use";
/** @type {Record<string, number[]>} */
const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The step right and up that an arrow key asks for, if it is one. @param {KeyboardEvent} event */
export function takeArrow(event) {
  if (!ARROWS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return null;
  event.preventDefault();
  event.stopPropagation(); // or the theme would turn the page
  return ARROWS[event.key];
}

/**
 * A function is a listener. A false attribute is taken away. What is already so is left alone,
 * since every write makes the browser style and draw the element again.
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function fill(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value === false) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) {
      element.setAttribute(name, String(value));
    }
  }
  if (children.length) element.append(...children);
  return element;
}

/** Give an element this text. @param {Element} element @param {string} text */
export function say(element, text) {
  if (element.textContent === text) return;
  if (text && element.firstChild instanceof Text) element.firstChild.data = text;
  else element.textContent = text;
}

/**
 * Give an element this many children, keeping those that it has, and return them.
 * @param {Element} parent
 * @param {number} count
 * @param {(index: number) => Element} make
 */
export function holdCount(parent, count, make) {
  while (parent.childElementCount > count) parent.lastElementChild?.remove();
  while (parent.childElementCount < count) parent.append(make(parent.childElementCount));
  return [...parent.children];
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} name @param {Child[]} children */
export const box = (name, ...children) => html("div", { class: `hl-${name}` }, ...children);

/** @param {string} text @param {() => void} act */
export function button(text, act) {
  const click = () => element.ariaDisabled === "true" || act();
  const element = html("button", { type: "button", click }, text);
  return element;
}

/** A button that was truly disabled would drop the keyboard's focus. @type {(button: Element, on: unknown) => void} */
export const enable = (button, on) => void fill(button, { "aria-disabled": String(!on) });

/** Controls with a name for screen readers. @param {string} name @param {Child[]} children */
export const group = (name, ...children) =>
  html("div", { class: "hl-row", role: "group", "aria-label": name }, ...children);

/** Set a bar's length, without a new layout of the page. @param {HTMLElement} bar @param {number} share */
export function stretch(bar, share) {
  bar.style.transform = `scaleX(${share || 0})`;
}

/** @param {string} colour */
export const swatch = (colour) => html("i", { style: `background:${colour}` });

/** @param {number} node Counted from 0. */
export const nodeColour = (node) => `var(--hl-node${node + 1})`;

/** A main number. Screen readers can visit it, and only the summary interrupts them. */
export const output = (/** @type {string} */ name) =>
  html("output", { name, "aria-live": "off", translate: "no" });

/** @param {number} value @param {number} count Of significant digits. */
export function digits(value, count = 4) {
  if (Number.isNaN(value)) return "not proven";
  return value && Math.abs(value) < 1e-3
    ? value.toExponential(count - 1)
    : value.toPrecision(count);
}

/** The same, but nothing is plain 0. @param {number} value */
export const rough = (value, count = 4) => value ? digits(value, count) : "0";

/** The same, with no zeros at the end. @param {number} value */
export const short = (value, count = 3) =>
  digits(value, count).replace(/\.0+(?=e|$)|(\.\d*[1-9])0+(?=e|$)/, "$1");

/** Never rounds a part to all or nothing. @param {number} share */
export function percent(share) {
  if (Number.isNaN(share)) return "not proven";
  if (share > 0.9995 && share < 1 - 1e-6) return ">99.9%";
  return share && share < 0.001 ? `${digits(100 * share, 2)}%` : `${(100 * share).toFixed(1)}%`;
}

/** In the book's numbering. @param {number[]} nodes Counted from 0, in order. */
export function nodeList(nodes) {
  const [first, last] = [nodes[0] + 1, nodes[nodes.length - 1] + 1];
  if (nodes.length > 3 && last - first === nodes.length - 1) return `nodes ${first} to ${last}`;
  return `node${nodes.length > 1 ? "s" : ""} ${nodes.map((node) => node + 1).join(", ")}`;
}

/** As the book writes a set of nodes: 2, 3. @param {number[]} nodes Counted from 0. */
export const numbered = (nodes) => nodes.map((node) => node + 1).join(", ");

/** Drops the last digits' noise. @param {number} value */
export const tidy = (value, count = 12) => Number(value.toPrecision(count));

/** 1, 2 or 5 times a power of ten, and at least `least`. @param {number} least */
export function roundStep(least) {
  const unit = 10 ** Math.floor(Math.log10(least));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
}

/** Round numbers in a range, at most `count` steps apart. @type {(...range: number[]) => number[]} */
export const ticks = (low, high, count) => {
  const step = roundStep((high - low) / count), values = [];
  for (let i = Math.ceil(low / step); i * step <= high + step / 1e9; i++) {
    values.push(tidy(i * step));
  }
  return values;
};

/**
 * Where a pointer is, in a drawing's own pixels. On a slide, those are not the screen's.
 * @param {Element} element
 * @param {MouseEvent} event
 */
export function pixelOf(element, { clientX, clientY }) {
  const edge = element.getBoundingClientRect(), scale = edge.width / element.clientWidth;
  return [(clientX - edge.x) / scale, (clientY - edge.y) / scale];
}

/** Call `draw` whenever the element's width changes. @param {Element} element @param {() => void} draw */
export function onResize(element, draw) {
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth === width || !element.clientWidth) return;
    width = element.clientWidth;
    requestAnimationFrame(draw);
  }).observe(element);
}

/**
 * Run long work in slices, so that the page stays responsive. It stops once it is not `wanted`.
 * @template T
 * @param {Generator<undefined, T>} work
 * @param {() => boolean} wanted
 * @param {() => void} [show] Called between slices.
 * @returns {Promise<T | undefined>}
 */
export async function inSlices(work, wanted, show) {
  while (wanted()) {
    const end = performance.now() + SLICE;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    show?.();
    await new Promise((resume) => setTimeout(resume));
  }
}
