// @ts-check
// A card as a picture file. It holds plain shapes and text, which any slide program can open.

import { fill, svg } from "../core/dom.js";

const SHARPNESS = 2; // of a PNG: pixels for each of the card's
const COPIED = [
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "opacity",
  "font-size",
  "font-weight",
  "text-anchor",
  "shape-rendering",
];

/**
 * A computed colour, as the attributes that older programs know.
 * @param {"fill" | "stroke"} use
 * @param {string} colour As `rgb(…)`, `rgba(…)`, `color(srgb …)` or `none`.
 */
function paint(use, colour) {
  const [red, green, blue, alpha = 1] = colour.match(/[\d.]+(e-\d+)?/g)?.map(Number) ?? [];
  if (red === undefined || !alpha) return { [use]: "none" };
  const parts = [red, green, blue].map((part) => colour.startsWith("rgb") ? part : 255 * part);
  return { [use]: `rgb(${parts.map(Math.round)})`, [`${use}-opacity`]: alpha };
}

/** Part of a drawing, with its style written out. @param {Node} node @returns {Node[]} */
function frozen(node) {
  if (!(node instanceof SVGElement)) return [node.cloneNode()];
  const style = getComputedStyle(node), copy = /** @type {SVGElement} */ (node.cloneNode());
  if (style.display === "none") return [];
  for (const name of copy.getAttributeNames()) {
    if (/^(class|style|role|tabindex|aria-|data-)/.test(name)) copy.removeAttribute(name);
  }
  for (const name of COPIED) copy.setAttribute(name, style.getPropertyValue(name));
  const colours = { ...paint("fill", style.fill), ...paint("stroke", style.stroke) };
  return [fill(copy, colours, [...node.childNodes].flatMap(frozen))];
}

/** Each line that a text takes up, and where. @param {Text} text */
function linesOf(text) {
  /** @type {{words: string, edge: DOMRect}[]} */
  const lines = [], range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/\s*[^\s-]*[^\s]/g)) {
    const bare = word.trimStart(), last = lines.at(-1);
    range.setStart(text, index + word.length - bare.length);
    range.setEnd(text, index + word.length);
    const edge = range.getBoundingClientRect();
    if (last && Math.abs(last.edge.y - edge.y) < 2) last.words += word;
    else lines.push({ words: bare, edge });
  }
  return lines;
}

/** The shapes that look like an element and all that is in it. @param {Element} element @returns {Node[]} */
function shapesOf(element) {
  const style = getComputedStyle(element),
    { x, y, width, height } = element.getBoundingClientRect();
  if (style.display === "none" || style.visibility === "hidden") return [];
  const place = { x, y, width, height }, rim = parseFloat(style.borderLeftWidth);
  const ground = {
    ...paint("fill", style.backgroundColor),
    ...paint("stroke", rim ? style.borderLeftColor : "none"),
  };
  const rx = parseFloat(style.borderTopLeftRadius), seen = ground.fill !== "none" || rim;
  const back = seen ? [svg("rect", { ...place, rx, "stroke-width": rim, ...ground })] : [];
  if (element instanceof SVGElement) {
    const [drawing] = /** @type {SVGElement[]} */ (frozen(element));
    return [...back, fill(drawing, { ...place, overflow: style.overflow })];
  }
  const type = { "font-size": style.fontSize, "font-weight": style.fontWeight };
  const inside = [...element.childNodes].flatMap((child) => {
    if (child instanceof Element) return shapesOf(child);
    return linesOf(/** @type {Text} */ (child)).map(({ words, edge }) => {
      const baseline = { x: edge.x, y: edge.y + 0.81 * edge.height };
      return svg("text", { ...baseline, ...type, ...paint("fill", style.color) }, words);
    });
  });
  return [...back, ...inside];
}

/** An SVG file of what is to be seen of an element. @param {Element} root */
export function pictureOf(root) {
  const { x, y, width, height } = root.getBoundingClientRect();
  const whole = { width, height, viewBox: [x, y, width, height].join(" ") };
  const font = { "font-family": getComputedStyle(root).fontFamily };
  const file = new XMLSerializer().serializeToString(
    svg("svg", { ...whole, ...font }, ...shapesOf(root)),
  );
  return new Blob([file], { type: "image/svg+xml" });
}

/** @param {Blob} picture An SVG file. @returns {Promise<Blob>} */
export async function pngOf(picture) {
  const image = new Image(), canvas = document.createElement("canvas");
  image.src = `data:image/svg+xml,${encodeURIComponent(await picture.text())}`;
  await image.decode();
  Object.assign(canvas, { width: SHARPNESS * image.width, height: SHARPNESS * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob((file) => done(/** @type {Blob} */ (file))));
}
