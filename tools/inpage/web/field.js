// @ts-check
// Where the reader types. Code starts as the book's own listing, made editable, and the editor takes
// its place on the first visit. So a page that is only read never fetches the editor.

import { make } from "./make.js";

/** @typedef {(text: string) => void} Show Puts a text in the field. */

/** @type {ReturnType<typeof import("./editor.js").loadEditor> | undefined} */
let loading;
/** Settles once the pointer is up, and so the caret is where the reader put it. */
let released = Promise.resolve();

/**
 * @param {HTMLInputElement} input
 * @param {(text: string) => void} changed
 * @returns {Show}
 */
export function numberField(input, changed) {
  input.addEventListener("input", () => changed(input.value));
  input.value = ""; // a browser may have refilled it, but storage is the authority
  return (text) => input.value = text;
}

/**
 * @param {HTMLElement} listing
 * @param {string} title
 * @param {(text: string) => void} changed
 * @param {() => void} run
 * @returns {Show}
 */
export function codeField(listing, title, changed, run) {
  const attributes = {
    "data-code": "",
    "aria-label": `Code of ${title}. Shift+Enter runs it. Escape, then Tab, leaves it.`,
    "aria-multiline": "true",
    role: "textbox",
    tabindex: "0",
    translate: "no",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
  };
  const plain = make("span", { ...attributes, contenteditable: "plaintext-only" });
  plain.append(...listing.childNodes);
  listing.append(plain);
  const typed = () => plain.innerText.replace(/\n$/, "");
  let clicked = false;
  /** @type {Show} */
  let show = (text) => plain.replaceChildren(`${text}\n`);

  async function upgrade() {
    loading ??= import("./editor.js").then((module) => module.loadEditor());
    const makeEditor = await loading.catch(() => undefined); // the plain field still works
    await released;
    await new Promise((next) => setTimeout(next));
    if (!makeEditor || document.activeElement !== plain) return;
    const text = typed();
    const selection = selected(plain, text.length);
    // The listing stays, out of sight, for the Copy button to read.
    const both = (/** @type {string} */ text) => changed(listing.textContent = text);
    const editor = makeEditor({ text, selection, attributes, changed: both, run, clicked });
    Object.assign(listing, { hidden: true, textContent: text }).before(editor.element);
    editor.focus();
    show = editor.show;
  }

  // Sphinx takes "/" for its search, and may take the arrows, unless they are typed in a form.
  listing.parentElement?.addEventListener("keydown", (event) => event.stopPropagation());
  plain.addEventListener("focus", upgrade);
  plain.addEventListener("pointerdown", () => {
    clicked = true;
    released = new Promise((up) => {
      for (const kind of ["pointerup", "pointercancel"]) {
        addEventListener(kind, () => up(), { once: true });
      }
    });
  });
  plain.addEventListener("input", () => {
    clicked = true;
    changed(typed());
  });
  plain.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.shiftKey) {
      event.preventDefault();
      run();
    }
  });
  return (text) => show(text);
}

/**
 * The selection within an element, counted in characters.
 * @param {HTMLElement} element
 * @param {number} length
 */
function selected(element, length) {
  /** @param {Node | null | undefined} node */
  function count(node, offset = 0) {
    if (!node || !element.contains(node)) return 0;
    const before = new Range();
    before.setStart(element, 0);
    before.setEnd(node, offset);
    return Math.min(before.toString().length, length);
  }
  const selection = getSelection();
  return {
    anchor: count(selection?.anchorNode, selection?.anchorOffset),
    head: count(selection?.focusNode, selection?.focusOffset),
  };
}
