// @ts-check
// What Figures 2 to 4 share: a map of the two relays' places, and the channel's ways out.

import { Chart } from "./chart.js";
import { CHANNEL, LENGTH, written } from "../core/settings.js";
import { placesOf } from "../maths/paper.js";

/** @typedef {import("../core/settings.js").Settings} Settings */

/** The paper's settings for Figures 2 and 3. */
export const FOUR_NODES = { power: 10, noise: 0.01, eta: 2, length: LENGTH };

/** @param {number} node */
export const positionAxis = (node) => ({ label: `position of node ${node}`, low: 0, high: LENGTH });

/** Make an axis span the line, in so many steps. @param {import("./axis.js").Axis} axis @param {Settings} settings @param {number} steps */
export const span = (axis, { length = LENGTH }, steps) =>
  Object.assign(axis, { high: length, step: length / steps });

/** @param {import("../core/frame.js").Frame} frame @param {string} name */
export function placementChart(frame, name) {
  const chart = new Chart(name, positionAxis(2), positionAxis(3));
  chart.panel.classList.add("hl-map");
  frame.follow(() => [chart.across, chart.up].forEach((axis) => span(axis, frame.settings, 50)));
  return chart;
}

/** The pixel of a place in a grid of placements. @param {Chart} chart @param {number[]} indices */
export const onGrid = (chart, indices) =>
  chart.pixel(indices.map((i) => i * Number(chart.up.step)));

/**
 * A row for each placement, with its value in each grid.
 * @param {Settings} settings
 * @param {number[][][]} grids
 */
export function rowsOf(settings, ...grids) {
  const places = placesOf(settings);
  return places.flatMap((y2, i) =>
    places.map((y3, j) => [y2, y3, ...grids.map((grid) => grid[i][j])])
  );
}

/** Python that holds the settings, as `channel`. @param {Settings} settings */
export function channelCode(settings) {
  const given = CHANNEL.filter((name) => settings[name] !== undefined);
  const values = given.map((name) => `${name}=${written(Number(settings[name]))}`);
  return ["import hdmrc\nfrom hdmrc import paper\n", `channel = dict(${values.join(", ")})`];
}
