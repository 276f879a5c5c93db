// @ts-check
// Curves of any numbers, for `Chart` in Python.

import { saveTable } from "../controls/share.js";
import { Card } from "../core/card.js";
import { box, fill, html, output, short, svg, takeArrow } from "../core/dom.js";
import { axisFor } from "../drawings/axis.js";
import { Chart } from "../drawings/chart.js";

/**
 * @typedef {object} Plot A point that cannot be drawn is null.
 * @property {(number | null)[]} x
 * @property {{label: string, y: (number | null)[], colour: string, dashes: number[]}[]} curves
 * @property {string} xlabel
 * @property {string} ylabel
 * @property {boolean} logx
 * @property {boolean} logy
 * @property {boolean} dotted Whether every point gets a dot.
 * @property {string} note Says what has been left out.
 * @property {string} description
 */

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  /** @type {Plot} */
  const plot = mount.model.get("plot");
  const card = new Card(mount, "Chart");
  const xs = plot.x.map((x) => x ?? NaN);
  const curves = plot.curves.map((curve) => ({ ...curve, y: curve.y.map((y) => y ?? NaN) }));
  const across = axisFor(plot.xlabel, xs, plot.logx);
  const up = axisFor(plot.ylabel, curves.flatMap(({ y }) => y), plot.logy);
  const chart = new Chart(plot.description, across, up);
  /** The points that the cursor can take, from left to right. */
  const stops = [...xs.keys()].filter((i) => !Number.isNaN(xs[i])).sort((i, j) => xs[i] - xs[j]);
  let stop = stops.length - 1;

  const columns = [xs, ...curves.map(({ y }) => y)], outputs = columns.map(() => output("value"));
  const titles = [`at ${plot.xlabel}`, ...curves.map(({ label }) => label)];
  const entries = columns.map((column, k) => {
    const sample = k ? [svg("svg", { width: 30, height: 10 }, line(curves[k - 1], "M0,5h30"))] : [];
    // Each keeps room for its longest value, so that the legend does not rewrap under the pointer.
    const style = `min-width:${Math.max(...column.map((value) => text(value).length))}ch`;
    return box(
      "entry",
      ...sample,
      html("span", {}, titles[k]),
      fill(outputs[k], { "aria-label": titles[k], style }),
    );
  });

  /** @type {(x: number, y: number, r: number, fill: string) => Node[]} None for a gap. */
  const dot = (x, y, r, fill) =>
    Number.isNaN(y) ? [] : [svg("circle", { cx: chart.x(x), cy: chart.y(y), r, fill })];

  function draw() {
    chart.draw(() =>
      curves.flatMap((curve) => {
        const { y, colour } = curve;
        /** No line leads to a point between two gaps. @param {number} i */
        const alone = (i) => Number.isNaN(y[i - 1] ?? NaN) && Number.isNaN(y[i + 1] ?? NaN);
        const dots = xs.flatMap((x, i) => plot.dotted || alone(i) ? dot(x, y[i], 3, colour) : []);
        return [line(curve, chart.through(xs.map((x, i) => [x, y[i]]))), ...dots];
      })
    );
    look(stop);
  }

  /** @param {number} wanted */
  function look(wanted) {
    stop = Math.min(Math.max(wanted, 0), stops.length - 1);
    const i = stops[stop];
    if (i === undefined) return;
    outputs.forEach((number, k) => number.value = text(columns[k][i]));
    const rule = chart.through([[xs[i], up.low], [xs[i], up.high]]);
    const dots = curves.flatMap(({ y, colour }) => dot(xs[i], y[i], 4.5, colour));
    fill(chart.cursor, { class: false }).replaceChildren(
      svg("path", { class: "hl-axis", d: rule }),
      ...dots,
    );
  }

  /** @param {PointerEvent} event */
  function point(event) {
    const pixel = chart.x(chart.placeOf(event)[0]);
    const distances = stops.map((i) => Math.abs(chart.x(xs[i]) - pixel));
    look(distances.indexOf(Math.min(...distances)));
  }

  /** @param {KeyboardEvent} event */
  function keydown(event) {
    const end = { Home: -Infinity, End: Infinity }[event.key], step = end ?? takeArrow(event)?.[0];
    if (!step) return;
    event.preventDefault();
    look(stop + step * (event.shiftKey ? 10 : 1));
    card.announce(titles.map((title, k) => `${title} ${outputs[k].value}`).join(". "));
  }

  const name = `${plot.description} The left and right arrow keys move the cursor.`;
  fill(chart.element, { role: "application", "aria-label": name, tabindex: 0 });
  fill(chart.element, { pointermove: point, pointerdown: point, keydown });
  const table = [
    [plot.xlabel, ...titles.slice(1)],
    ...xs.map((_, i) => columns.map((column) => column[i])),
  ];
  // The card's title stands where the upright axis has its own.
  chart.panel.firstChild?.remove();
  card.open({
    title: plot.ylabel,
    panels: [
      box("panel hl-broad", chart.panel),
      box("aside", box("values", ...entries), box("note", plot.note)),
    ],
    tables: { "Curves as CSV": () => saveTable("chart", table) },
    draw,
  });
}

/** @param {Plot["curves"][0]} curve @param {string} d */
const line = ({ colour, dashes }, d) =>
  svg("path", {
    class: "hl-line",
    d,
    fill: "none",
    stroke: colour,
    "stroke-dasharray": `${dashes}`,
  });

/** @param {number} value */
function text(value) {
  if (Number.isNaN(value)) return "none";
  return Number.isSafeInteger(value) ? String(value) : short(value, 5);
}
