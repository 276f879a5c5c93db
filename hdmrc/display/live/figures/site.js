// @ts-check
// On the site there is no kernel. The address and the tab's history stand in for it.

import { handleOf } from "../controls/share.js";
import { fromQuery, KEPT, toQuery } from "../core/address.js";
import { localModel } from "../core/settings.js";
import { obeyPhrases } from "../controls/phrases.js";

const PAUSE = 350; // milliseconds: browsers ignore a page that rewrites its address too often
const BURST = 20;
const SETTLING = 5000; // milliseconds after loading for which formulas may still move the figure
const HEADER = 64; // pixels at the top of the window that the site may cover

/** @type {Record<string, string>} For a reload: the query of each figure that has no address. */
const kept = {};
/** @type {string[]} The figures so far. */
const handles = [];
let address = "", timer = 0, recent = 0, following = false;

/** After an edit the address is the figure's, and no longer a section's. */
function write(hash = address === location.search ? location.hash : "") {
  clearTimeout(timer);
  timer = 0;
  history.replaceState({ figures: kept }, "", location.pathname + address + hash);
  address = location.search;
}

function writeLater() {
  timer ||= Number(setTimeout(() => write(), PAUSE));
}

function writeSoon() {
  if (recent >= BURST) return writeLater();
  recent++;
  setTimeout(() => recent--, BURST * PAUSE * 4);
  write();
}

/** Before the page's first figure. */
function begin() {
  Object.assign(kept, history.state?.figures);
  address = location.search;
  obeyPhrases();
  addEventListener("hashchange", () => Object.keys(kept).length && write());
}

/**
 * A model that outlasts a reload. A link is for the figure that it names, or else for the main one.
 * @param {Record<string, any>} state
 * @param {Element} place Where its figure is.
 * @param {boolean} addressed Whether that is the page's main figure, which writes the address.
 * @returns {import("../core/settings.js").Model}
 */
export function siteModel(state, place, addressed) {
  const { figure, settings: opening = {} } = state, model = localModel(state);
  if (!KEPT[figure]) return model;
  if (!handles.length) begin();
  const handle = handleOf(model), earlier = handles.filter((other) => other === handle).length;
  const key = `${handle} ${earlier}`;
  handles.push(handle);
  const linked = () => {
    const named = new URLSearchParams(location.search).get("figure");
    return (named ? named === handle && !earlier : addressed) ? location.search : "";
  };

  Object.assign(state, { opening, addressed });
  try {
    const asked = fromQuery(kept[key] ?? linked(), figure, opening);
    if (asked) state.settings = asked;
    if (asked && linked()) leadTo(place);
    if (asked && !addressed) kept[key] ??= linked();
  } catch (error) {
    const cause = /** @type {Error} */ (error).message;
    state.notice = `This address cannot be used: ${cause} Showing the default.`;
    leadTo(place);
  }

  const note = () => {
    const query = toQuery(state.settings, figure, opening);
    if (addressed) address = query;
    else kept[key] = query;
  };
  model.on("change:settings", () => {
    if (following) return;
    note();
    writeLater();
  });
  if (addressed && state.compact === false && !location.search) {
    note();
    write(location.hash);
  }
  // Back and Forward may change the address with no new page. Undo can take that back, too.
  addEventListener("popstate", () => {
    if (!addressed || location.search === address) return;
    clearTimeout(timer);
    [timer, address, following] = [0, location.search, true];
    const event = new CustomEvent("hdmrc-show", { detail: linked() });
    place.querySelector(".hdmrc-live")?.dispatchEvent(event);
    following = false;
  });
  return { ...model, save_changes: () => following || writeSoon() };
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
