// @ts-check
// On the site there is no kernel. The address bar stands in for it.

import { fromQuery, toQuery } from "../core/address.js";
import { localModel } from "../core/settings.js";

const PAUSE = 350; // milliseconds: browsers ignore a page that rewrites its address too often
const BURST = 20;
const SETTLING = 5000; // milliseconds after loading for which formulas may still move the figure
const HEADER = 64; // pixels at the top of the window that the site may cover

/**
 * A model that takes its settings from the address, and writes them back. A page has at most one.
 * @param {Record<string, any>} state
 * @param {Element} place Where its figure is.
 * @returns {import("../core/settings.js").Model}
 */
export function addressedModel(state, place) {
  const defaults = state.settings;
  /** What the address asks for, if anything, and why it cannot be used. */
  function read() {
    try {
      return { asked: fromQuery(location.search, state.figure, defaults), notice: "" };
    } catch (error) {
      const cause = /** @type {Error} */ (error).message;
      return { asked: null, notice: `This address cannot be used: ${cause} Showing the default.` };
    }
  }
  const { asked, notice } = read();
  if (asked || notice) leadTo(place);

  const model = localModel(
    Object.assign(state, { settings: asked ?? defaults, notice, addressed: true }),
  );
  let timer = 0, recent = 0, query = location.search, following = false;
  // After an edit the address is the figure's, and no longer a section's.
  const write = (hash = "") => {
    timer = 0;
    history.replaceState(null, "", toQuery(state.settings, state.figure) + hash);
    query = location.search;
  };
  const later = () => {
    if (!timer && !following) timer = Number(setTimeout(() => write(), PAUSE));
  };
  if (state.compact === false && !location.search) write(location.hash);
  model.on("change:settings", later);
  // Back and Forward may change the address with no new page. Undo can take that back, too.
  addEventListener("popstate", () => {
    if (location.search === query) return;
    const { asked, notice } = read(), detail = { settings: asked ?? defaults, notice };
    clearTimeout(timer);
    [timer, query, following] = [0, location.search, true];
    place.querySelector(".hdmrc-live")?.dispatchEvent(new CustomEvent("hdmrc-load", { detail }));
    following = false;
  });
  return {
    ...model,
    save_changes() {
      if (following) return;
      if (recent >= BURST) return later();
      recent++;
      setTimeout(() => recent--, BURST * PAUSE * 4);
      clearTimeout(timer);
      write();
    },
  };
}

/**
 * A shared link is about its figure, which may lie far down the page. Back and Reload keep their place.
 * @param {Element} place
 */
function leadTo(place) {
  const [visit] = performance.getEntriesByType("navigation");
  if (location.hash || /** @type {PerformanceNavigationTiming} */ (visit)?.type !== "navigate") {
    return;
  }
  // Keep it in view while the page above it takes shape, until the reader takes over.
  const watcher = new ResizeObserver(() => {
    const { top, height } = place.getBoundingClientRect();
    const above = Math.max((innerHeight - height) / 2, HEADER);
    scrollBy({ top: top - above, behavior: "instant" });
  });
  const stop = () => watcher.disconnect();
  for (let around = place.parentElement; around; around = around.parentElement) {
    watcher.observe(around);
  }
  for (const type of ["wheel", "pointerdown", "keydown", "focusin", "beforeprint"]) {
    addEventListener(type, stop, { capture: true, once: true, passive: true });
  }
  addEventListener("load", () => setTimeout(stop, SETTLING));
}
