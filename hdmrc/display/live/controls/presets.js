// @ts-check
// The menu of the book's example networks.

import { changeRoute } from "./by_hand.js";
import { toQuery } from "../core/address.js";
import { html } from "../core/dom.js";

/**
 * @param {import("../core/frame.js").Frame} frame
 * @param {import("../drawings/plane.js").Plane} plane
 * @param {number} most Larger examples are left out.
 */
export function presetMenu(frame, plane, most = Infinity) {
  /** @type {{title: string, settings: import("../core/settings.js").Layout}[]} */
  const all = frame.model.get("presets");
  const presets = all.filter(({ settings }) => settings.nodes.length <= most);
  const menu = html("select", { "aria-label": "Examples" }, new Option("Examples…"));
  menu.append(...presets.map(({ title }) => new Option(title)));
  menu.options[0].disabled = true;
  menu.addEventListener("change", () => {
    const { settings } = presets[menu.selectedIndex - 1];
    plane.view = null;
    changeRoute(frame, { ...frame.settings, ...settings, ranks: undefined });
  });
  const queries = presets.map(({ settings }) => toQuery(settings));
  frame.follow(() => {
    const network = toQuery({ ...frame.settings, schedule: null, send: undefined });
    const index = 1 + queries.indexOf(network);
    if (menu.selectedIndex !== index) menu.selectedIndex = index;
  });
  return menu;
}
