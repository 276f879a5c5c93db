// @ts-check
// Repairs to the theme, mostly so that it works from disk as it does from a server.

/** @type {{hdmrcNotebook?: {name: string, text: string}}} Set by tools/bookbuild. */
const chapter = /** @type {any} */ (globalThis);
const SCROLLING = ".bd-article :is(table, div.math mjx-container, pre)";
const RESULTS = ":not(pre), :is(.cell_output, [data-output]) pre"; // code is seen to be cut off
const fromDisk = location.protocol === "file:";

/**
 * Point a notebook's `site:` links, and its install step, at this site. Jupyter will not follow
 * a link to a local file, but pip will.
 * @param {string} text
 */
function withLinks(text) {
  return text.replace(
    /\[([^\[\]]+)\]\(site:([^)]+)\)/g,
    (_, words, page) => fromDisk ? words : `[${words}](${new URL(page, location.href)})`,
  ).replace(/site:(\S+\.whl)/, (_, wheel) => new URL(wheel, location.href).href);
}

document.addEventListener("DOMContentLoaded", () => {
  if (!chapter.hdmrcNotebook) return;
  const { name, text } = chapter.hdmrcNotebook;
  const file = new Blob([withLinks(text)], { type: "application/x-ipynb+json" });
  for (const link of document.querySelectorAll(".btn-download-source-button")) {
    Object.assign(link, { download: name, href: URL.createObjectURL(file) });
  }
});

// On a first visit the theme has no mode: it would log an error, after a flash of white.
const look = document.documentElement.dataset;
look.mode ||= "auto";
if (look.mode === "auto") {
  look.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

// Text moves while formulas are set and figures drawn, so the page shows when that is over. On a
// slow line it shows after a moment all the same, since a jump is better than a blank.
const LONGEST_BLANK = 2000; // milliseconds
look.settling = "";
setTimeout(() => delete look.settling, LONGEST_BLANK);
addEventListener("load", async () => {
  await /** @type {any} */ (globalThis).MathJax?.startup?.promise;
  document.body.getBoundingClientRect(); // setting the text is what asks for the formulas' fonts
  await document.fonts.ready;
  requestAnimationFrame(() => requestAnimationFrame(() => delete look.settling));
});

// Name buttons by the words that are seen. The theme gives every folded box one name.
document.addEventListener("DOMContentLoaded", () => {
  for (const button of document.querySelectorAll(".toggle-button, .search-button-field")) {
    const words = (button.closest(".admonition-title") ?? button).textContent ?? "";
    button.ariaLabel = words.trim().replace(/\s+/g, " ");
  }
  for (const fold of document.querySelectorAll(".bd-sidenav summary")) {
    fold.ariaLabel = `Pages under ${fold.closest("li")?.querySelector("a")?.textContent}`;
  }
});

// A result that is cut off may look whole. So it says that it scrolls, and the keyboard can reach it.
document.addEventListener("DOMContentLoaded", () => {
  const article = document.querySelector(".bd-article");
  if (!article) return;
  function mark() {
    const parts = [...document.querySelectorAll(SCROLLING)];
    // A mark can change what is measured, and would then come and go in every frame.
    for (const part of parts) part.classList.remove("cut-off");
    for (const part of parts.filter((each) => each.scrollWidth > each.clientWidth + 1)) {
      part.classList.toggle("cut-off", part.matches(RESULTS));
      part.setAttribute("tabindex", "0");
    }
  }
  // The page changes size when a fold opens, a formula is set or a cell prints.
  new ResizeObserver(() => requestAnimationFrame(mark)).observe(article);
});

// At a phone's width a drawing's labels are small. Enlarged, it scrolls sideways.
document.addEventListener("DOMContentLoaded", () => {
  for (const picture of document.querySelectorAll(".bd-article .hdmrc-picture")) {
    const frame = Object.assign(document.createElement("div"), { className: "picture-frame" });
    const button = Object.assign(document.createElement("button"), { className: "picture-size" });
    button.textContent = "Enlarge";
    button.addEventListener("click", () => {
      const large = frame.classList.toggle("large");
      button.textContent = large ? "Fit to the screen" : "Enlarge";
      frame.tabIndex = large ? 0 : -1;
    });
    picture.replaceWith(frame, button);
    frame.append(picture);
  }
});

// Paper is white, and a browser leaves out backgrounds: the dark theme's pale ink would not show.
let onScreen = "";
/** @param {boolean} printing */
function setPrinting(printing) {
  if (printing === Boolean(onScreen)) return;
  [look.theme, onScreen] = printing ? ["light", look.theme ?? "light"] : [onScreen, ""];
}
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
