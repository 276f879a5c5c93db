// @ts-check
// Making elements and files. Text only ever goes in as text, never as markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Code or output, which a browser's translator must leave alone. @param {string} text */
export const listing = (text, kind = "") =>
  make("pre", { class: kind, tabindex: "0", translate: "no" }, text);

/** @param {string} words @param {() => void} onclick */
export const button = (words, onclick) =>
  Object.assign(make("button", { type: "button" }, words), { onclick });

/** start.js answers every such button. @param {string} words */
export const downloadButton = (words) =>
  make("button", { type: "button", "data-download": "" }, words);

/** @param {string} name @param {string} text */
export function saveFile(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
}
