// @ts-check
// Figure 4, for any channel. On a slow machine the half-duplex curves fill in from the left.

import { lineDials, lineExamples } from "../controls/channel_dials.js";
import { boundDial } from "../controls/dial.js";
import { playgroundLink } from "../controls/onward.js";
import { fileName, saveTable } from "../controls/share.js";
import { Card } from "../core/card.js";
import { box, digits, inSlices, percent, say, svg, UNIT } from "../core/dom.js";
import { channelKey } from "../core/settings.js";
import { Chart } from "../drawings/chart.js";
import { LINE_HEIGHT, widthOf } from "../drawings/labels.js";
import { observationList } from "../drawings/observed.js";
import { channelCode } from "../drawings/placements.js";
import { readout } from "../drawings/readout.js";
import { fullDuplex } from "../maths/channel.js";
import { upTo } from "../maths/maximin.js";
import { judgeFigure4 } from "../maths/observations.js";
import { fillLine, LINES, lineSnr, onLine } from "../maths/paper.js";

const PAPER = { power: 10, noise: 1, eta: 2, length: 20, spacing: 1 };
const LONGEST = 20, SIZES = upTo(LONGEST - 1).map((i) => i + 2);
const FIRST_CHOSEN = 8;
// The curves below, as `hdmrc reproduce` names them.
const COLUMNS = ["full_unit", "half_unit", "full_fixed", "half_fixed"];
const CURVES = {
  "full-growing": "full, growing",
  "half-growing": "half, growing",
  "full-fixed": "full, fixed",
  "half-fixed": "half, fixed",
};

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "Figure 4, live");
  const across = { label: "number of nodes, D", low: 1.5, high: LONGEST + 0.5, whole: true };
  const chart = new Chart("Rates on two lines", across, {
    label: `rate (${UNIT})`,
    low: 0,
    high: 1,
  });
  const numbers = readout(card, CURVES), observed = observationList(), kept = box("note hl-words");
  /** @type {Record<string, number[]>} */
  let curves = {}, cursor = 0, computed = "", runs = 0, finished = Promise.resolve();
  /** @type {Record<string, number[][]>} A dial moves the channel a little, and the best states less. */
  const used = { growing: [], fixed: [] };
  const chosen = () => [card.settings.size ?? FIRST_CHOSEN, 0];
  const link = playgroundLink(card, () => {
    const [nodes] = chosen();
    return [
      `the growing line of ${nodes}`,
      onLine(LINES.growing(nodes, card.settings), card.settings),
    ];
  });

  /** @param {import("../core/settings.js").Settings} channel @returns {Generator<undefined, void>} */
  function* compute(channel) {
    const networks = Object.values(LINES).map((line) =>
      SIZES.map((nodes) => lineSnr(line(nodes, channel), channel))
    );
    curves = {};
    Object.keys(LINES).forEach((line, i) => {
      curves[`full-${line}`] = networks[i].map(fullDuplex);
      curves[`half-${line}`] = [];
    });
    chart.up.high = 1.08 * Math.max(...Object.values(curves).flat());
    observed.draw(judgeFigure4(curves["full-growing"], networks.flat()));
    say(card.result, "…");
    card.root.ariaBusy = "true";
    for (const line in LINES) {
      yield* fillLine(curves[`half-${line}`], line, LONGEST, channel, used[line]);
    }
    const [half, full] = ["half", "full"].map((kind) => curves[`${kind}-growing`][LONGEST - 2]);
    say(card.result, digits(half));
    say(
      kept,
      `On the growing line of ${LONGEST}, half duplex keeps ${
        percent(half / full)
      } of full duplex.`,
    );
    card.root.ariaBusy = "false";
    plot();
  }

  function plot() {
    chart.right = widthOf(CURVES["full-growing"]) + 2;
    chart.draw((room) => {
      const drawn = Object.entries(curves).map(([name, rates]) => {
        const points = rates.map((rate, i) => [SIZES[i], rate]);
        const dots = points.filter(([, rate]) => !Number.isNaN(rate)).map((point) =>
          chart.pixel(point)
        );
        return { name, dots, shape: curve(name, chart.through(points), dots) };
      });
      // Each name stands at its curve's end. From the lowest up, it rises until it is clear.
      const ends = drawn.filter(({ dots }) => dots.length === SIZES.length)
        .map(({ name, dots }) => ({ name, y: dots[dots.length - 1][1] })).sort((a, b) => b.y - a.y);
      for (const { name, y } of ends) {
        const text = CURVES[/** @type {keyof CURVES} */ (name)],
          x = chart.x(across.high) + widthOf(text) / 2;
        const places = upTo(4 * LINE_HEIGHT).map((rise) => [x, y - rise]);
        room.place(text, [...places, ...places.map(([, up]) => [x, 2 * y - up])], {
          look: `name hl-${name.slice(0, 4)}-duplex`,
        });
      }
      return drawn.map(({ shape }) => shape);
    });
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
    while (card.root.ariaBusy === "true") await finished;
    const given = /** @type {const} */ (["spacing", "length"]).filter((name) =>
      card.settings[name]
    );
    const constants = given.map((name) => Number(card.settings[name]));
    const rows = SIZES.map((
      nodes,
      i,
    ) => [nodes, ...Object.values(curves).map((rates) => rates[i]), ...constants]);
    saveTable(fileName("figure4", card.settings), [["nodes", ...COLUMNS, ...given], ...rows]);
  }

  function draw() {
    [cursor] = chosen();
    if (computed === channelKey(card.settings)) return plot();
    computed = channelKey(card.settings);
    const run = ++runs;
    finished = inSlices(compute(card.settings), () => run === runs, plot);
  }

  chart.listen(card, { chosen, look, edit: ([size]) => ({ size }), open: link.open });
  numbers.element.classList.add("hl-inline");
  const size = boundDial(
    card,
    "size",
    { label: "nodes", min: 2, max: LONGEST, step: 1 },
    () => chosen()[0],
    (nodes) => ({ size: Math.round(nodes) }),
  );
  card.open({
    title: "Half and full duplex, on a growing line and a fixed one",
    result: { label: `Half duplex, growing to ${LONGEST}`, name: "last" },
    panels: [
      box("panel hl-broad", chart.panel, numbers.element, kept),
      lineDials(card, PAPER),
      observed.element,
    ],
    settings: [box("column", size), box("column", link.element)],
    examples: lineExamples(card),
    tables: { "Curves as CSV": download },
    python: () => [
      ...channelCode(card.settings),
      "data = paper.figure4_data(**channel)",
      ...Object.keys(CURVES).map((name, i) =>
        `print("${name}", data["${COLUMNS[i]}"][${chosen()[0]} - 2])`
      ),
    ],
    draw,
  });
}

/** The fixed line has hollow squares. @param {string} name @param {string} d @param {number[][]} dots */
function curve(name, d, dots) {
  const mark = { width: 6, height: 6, rx: name.endsWith("fixed") ? 0 : 3 };
  const marks = dots.map(([x, y]) => svg("rect", { x: x - 3, y: y - 3, ...mark }));
  const look = { class: `hl-curve hl-${name.replace("-", "-duplex hl-")}` };
  return svg("g", look, svg("path", { d }), ...marks);
}
