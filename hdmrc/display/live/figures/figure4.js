// @ts-check
// Figure 4, for any channel. On a slow machine the half-duplex curves fill in from the left.

import { dials } from "../controls/dial.js";
import { playgroundLink } from "../controls/onward.js";
import { saveTable, Sharing, tableName } from "../controls/share.js";
import {
  box,
  button,
  digits,
  html,
  inSlices,
  onResize,
  output,
  percent,
  svg,
  UNIT,
} from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { channelKey, MAX_NODES } from "../core/settings.js";
import { Chart, legend } from "../drawings/chart.js";
import { readout } from "../drawings/readout.js";
import { fullDuplex, snrOf } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { fillLine, LINES, onLine } from "../maths/paper.js";

const LONGEST = 20, SIZES = upTo(LONGEST - 1).map((i) => i + 2);
const FIRST_CHOSEN = 8;
// The curves below, as `hdmrc reproduce` names them.
const COLUMNS = ["full_unit", "half_unit", "full_fixed", "half_fixed"];
const CURVES = {
  "full-growing": "Full duplex, growing line",
  "half-growing": "Half duplex, growing line",
  "full-fixed": "Full duplex, fixed line",
  "half-fixed": "Half duplex, fixed line",
};

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const frame = new Frame(mount, "Figure 4, live"),
    link = playgroundLink(frame);
  const across = { label: "number of nodes, D", low: 1.5, high: LONGEST + 0.5, whole: true };
  const chart = new Chart("Rates on two lines", across, {
    label: `rate (${UNIT})`,
    low: 0,
    high: 1,
  }, 0.5);
  const numbers = readout(frame, CURVES), last = output("last"), kept = html("span");
  /** @type {Record<string, number[]>} */
  let curves = {}, cursor = 0, computed = "", runs = 0, finished = Promise.resolve();
  const chosen = () => [frame.settings.size ?? FIRST_CHOSEN, 0];

  /** @param {import("../core/settings.js").Settings} channel @returns {Generator<undefined, void>} */
  function* compute(channel) {
    /** @param {string} line @param {number} nodes */
    const snr = (line, nodes) => snrOf(onLine(LINES[line](nodes)), channel);
    curves = {};
    for (const line in LINES) {
      curves[`full-${line}`] = SIZES.map((nodes) => fullDuplex(snr(line, nodes)));
      curves[`half-${line}`] = [];
    }
    chart.up.high = 1.08 * Math.max(...Object.values(curves).flat());
    last.value = "";
    kept.textContent = "…";
    frame.root.ariaBusy = "true";
    for (const line in LINES) yield* fillLine(curves[`half-${line}`], line, LONGEST, channel);
    const [half, full] = ["half", "full"].map((kind) => curves[`${kind}-growing`][LONGEST - 2]);
    last.value = digits(half);
    kept.textContent = half ? `, or ${percent(half / full)} of full-duplex decode-forward.` : ".";
    frame.root.ariaBusy = "false";
    draw();
  }

  function draw() {
    chart.draw(() =>
      Object.entries(curves).map(([name, rates]) => {
        const points = rates.map((rate, i) => [SIZES[i], rate]);
        const dots = points.filter(([, rate]) => !Number.isNaN(rate));
        return curve(name, chart.through(points), dots.map(([x, y]) => [chart.x(x), chart.y(y)]));
      })
    );
    look([cursor]);
  }

  /** @param {number[]} place */
  function look([nodes]) {
    chart.mark(cursor = nodes);
    const values = Object.values(curves).map((rates) => rates[nodes - 2]);
    numbers.show(`${nodes} nodes`, values.map((rate) => rate === undefined ? "…" : digits(rate)));
  }

  /** A file holds whole curves, so it waits for them. */
  async function download() {
    while (frame.root.ariaBusy === "true") await finished;
    const rows = SIZES.map((
      nodes,
      i,
    ) => [nodes, ...Object.values(curves).map((rates) => rates[i])]);
    saveTable(tableName("figure4", frame.settings), [["nodes", ...COLUMNS], ...rows]);
  }

  const open = () => chosen()[0] <= MAX_NODES && link.open();
  chart.listen({ chosen, look, choose: ([size]) => frame.change({ size }), open });
  const key = legend(
    Object.entries(CURVES).map(([name, title]) => {
      return [svg("svg", { width: 34, height: 12 }, curve(name, "M0,6h34", [[17, 6]])), title];
    }),
  );
  frame.root.append(
    chart.element,
    key,
    box("wide", numbers.element),
    link.element,
    box(
      "summary",
      `On the growing line of ${LONGEST}, half duplex gives `,
      last,
      kept,
    ),
    dials(frame, "power", "noise", "eta"),
    new Sharing(frame).footer(button("Download CSV", download), frame.history),
  );
  frame.follow(() => {
    [cursor] = chosen();
    link.element.style.visibility = cursor <= MAX_NODES ? "" : "hidden";
    link.aim(`the growing line of ${cursor}`, onLine(LINES.growing(Math.min(cursor, MAX_NODES))));
    if (computed === channelKey(frame.settings)) return draw();
    computed = channelKey(frame.settings);
    const run = ++runs;
    finished = inSlices(compute(frame.settings), () => run === runs, draw);
  });
  onResize(chart.element, draw);
}

/** The fixed line has hollow squares. @param {string} name @param {string} d @param {number[][]} dots */
function curve(name, d, dots) {
  const mark = { width: 7, height: 7, rx: name.endsWith("fixed") ? 0 : 4 };
  const marks = dots.map(([x, y]) => svg("rect", { x: x - 3.5, y: y - 3.5, ...mark }));
  const look = { class: `hl-curve hl-${name.replace("-", "-duplex hl-")}` };
  return svg("g", look, svg("path", { d }), ...marks);
}
