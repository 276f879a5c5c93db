// @ts-check
// Phrases that act: a marked link in the text sets the nearest figure to its query.

/**
 * Of the figures that know all of a phrase's names, the nearest. Those of its own section go first.
 * @param {HTMLAnchorElement} phrase
 */
function figureFor(phrase) {
  const names = [...new URLSearchParams(phrase.search).keys()];
  const { top, bottom } = phrase.getBoundingClientRect();
  /** @param {Element} figure */
  const distance = (figure) => {
    const edge = figure.getBoundingClientRect();
    const elsewhere = figure.closest("section") !== phrase.closest("section");
    return Math.max(edge.top - bottom, top - edge.bottom) + (elsewhere ? 1e6 : 0);
  };
  const able = [...document.querySelectorAll(".hdmrc-live[data-names]")].filter((figure) => {
    const known = String(figure.getAttribute("data-names")).split(" ");
    return figure.clientWidth && names.every((name) => known.includes(name));
  });
  return able.sort((a, b) => distance(a) - distance(b))[0];
}

export function obeyPhrases() {
  /** @type {WeakMap<EventTarget, Element>} The phrase that each figure now shows. */
  const inForce = new WeakMap();
  document.addEventListener("hdmrc-edit", ({ target }) => {
    if (target) inForce.get(target)?.removeAttribute("aria-current");
  });
  document.addEventListener("click", (click) => {
    const phrase = /** @type {Element} */ (click.target).closest("a[data-show]");
    const figure = phrase instanceof HTMLAnchorElement && figureFor(phrase);
    if (!figure) return;
    click.preventDefault();
    figure.dispatchEvent(new CustomEvent("hdmrc-show", { detail: phrase.search }));
    inForce.set(figure, phrase);
    phrase.setAttribute("aria-current", "true");
    figure.scrollIntoView({ block: "nearest" });
  });
  // The focus stays in the text, and Ctrl+Z should work from there.
  document.addEventListener("keydown", (event) => {
    const phrase = /** @type {Element} */ (event.target).closest("a[data-show]");
    if (!(phrase instanceof HTMLAnchorElement) || event.key.toLowerCase() !== "z") return;
    figureFor(phrase)?.dispatchEvent(new KeyboardEvent("keydown", event));
  });
}
