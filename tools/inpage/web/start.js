// @ts-check
// The only script that a page opened from disk may load. It checks typed numbers, which needs no
// Python, and on a server it hands everything else to chapter.js.

(() => {
  const chapter = document.currentScript?.dataset.chapter ?? "";
  const served = location.protocol === "file:"
    ? undefined
    : import("./chapter.js").then((module) => module.open(chapter));
  const SOURCE = "a.btn-download-source-button"; // the theme's own download
  const FROM_DISK = "A page opened from disk cannot run Python. " +
    "In the book's folder, run  make serve  and open the address that it prints.";

  /** @param {string} typed A number or a fraction, or else the result is not finite. */
  function number(typed) {
    const terms = typed.replaceAll("−", "-").replace(/^\s*answer\s*=/, "").split("/");
    const numeric = terms.every((term) =>
      /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(term.trim())
    );
    return numeric && terms.length < 3 ? Number(terms[0]) / Number(terms[1] ?? 1) : NaN;
  }
  Object.assign(globalThis, { hdmrcNumber: number }); // this script can export nothing

  /**
   * What `hdmrc.answers.check` says. Python has worked out the ranges.
   * @param {string} typed
   * @param {[number, number, string?][]} bands Each with its verdict, but for the one that is close.
   */
  function verdict(typed, bands) {
    if (!typed.trim()) return "No answer yet.";
    const value = number(typed);
    if (!Number.isFinite(value)) return "Give one number, written like 0.125, 1/8 or 1.25e-1.";
    const band = bands.find(([low, high]) => low <= value && value <= high);
    if (band?.[2]) return band[2];
    const rounded = band && /\.|\de/i.test(typed); // more digits cannot mend a count or a fraction
    return rounded ? "Not yet. Give at least three significant digits." : "Not yet.";
  }

  /** @param {Element} cell @param {string} text */
  function say(cell, text) {
    const line = Object.assign(document.createElement("p"), { textContent: text });
    line.className = text === "Correct." ? "hp-verdict hp-right" : "hp-verdict";
    cell.parentElement?.querySelector("[data-output]")?.replaceChildren(line);
  }

  /** @param {Element} cell */
  function run(cell) {
    const box = cell.querySelector("[data-bands]");
    if (box instanceof HTMLInputElement) {
      say(cell, verdict(box.value, JSON.parse(box.dataset.bands ?? "")));
    } else if (served) {
      served.then((page) => page.run(cell), () => say(cell, "Reload the page, and try again."));
    } else say(cell, FROM_DISK);
  }

  function download() {
    const link = document.querySelector(SOURCE);
    if (!(link instanceof HTMLAnchorElement)) return;
    if (served) served.then((page) => page.download(link.href));
    else link.click();
  }

  /** On a slow line, a reader may type or choose a file before chapter.js listens. Tell it then. */
  function repeatLater(/** @type {Event} */ { type, target }) {
    if (!(target instanceof HTMLInputElement && target.closest("[data-cell]"))) return;
    const { value } = target;
    served?.then(() => {
      if (target.type === "text") target.value = value;
      target.dispatchEvent(new Event(type));
    });
  }
  for (const type of ["input", "change"]) {
    document.addEventListener(type, repeatLater);
    served?.then(() => document.removeEventListener(type, repeatLater));
  }

  document.addEventListener("click", (event) => {
    const { target } = event;
    if (!(target instanceof Element)) return;
    const cell = target.closest("[data-cell]");
    if (cell && target.matches("[data-run]")) run(cell);
    if (target.matches(":is(.hp, [data-output]) [data-download]")) download();
    if (target.closest(SOURCE) && document.querySelector(".hp-edited, .hp-strays")) {
      event.preventDefault();
      download();
    }
  });
  for (const cell of document.querySelectorAll("[data-cell]")) {
    cell.querySelector("input[type=text]")?.addEventListener("keydown", (event) => {
      if (/** @type {KeyboardEvent} */ (event).key === "Enter") run(cell);
    });
  }
})();
