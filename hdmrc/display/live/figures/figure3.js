// @ts-check
// Figure 3, for any channel and any slice.

import { lineDials, lineExamples, placeDial } from "../controls/channel_dials.js";
import { playgroundLink } from "../controls/onward.js";
import { fileName, saveTable } from "../controls/share.js";
import { Card } from "../core/card.js";
import { box, digits, html, numbered, say, short, svg } from "../core/dom.js";
import { channelKey, LENGTH } from "../core/settings.js";
import { Chart } from "../drawings/chart.js";
import { contours, outline } from "../drawings/contours.js";
import { LINE_HEIGHT, widthOf } from "../drawings/labels.js";
import { observationList } from "../drawings/observed.js";
import {
  channelCode,
  FOUR_NODES,
  onGrid,
  placementChart,
  positionAxis,
  rowsOf,
  span,
} from "../drawings/placements.js";
import { readout } from "../drawings/readout.js";
import { total } from "../maths/maximin.js";
import { judgeFigure3 } from "../maths/observations.js";
import { figure3aData, figure3bPoint, onLine, placesOf } from "../maths/paper.js";

/** @typedef {import("../drawings/labels.js").Room} Room */

const STATES = ["LL", "LT", "TL", "TT"];
const SETS = [["node 2 alone", "{2}"], ["nodes 2, 3", "{2, 3}"], ["all three"]];
const SLIVER = 0.02; // a thinner band cannot be read off the axis
const DRAWN_STEPS = 200, SAVED_STEPS = 400; // along the slice; the second is that of `hdmrc reproduce`

/** The ground on which the bottleneck has each size, with its name. @param {Chart} map @param {number[][]} sizes @param {Room} room */
function regions(map, sizes, room) {
  const shapes = [3, 2, 1].map((size) => {
    const lines = contours(sizes.map((row) => row.map((own) => Number(own <= size))), 0.5)
      .map((line) => line.map((indices) => onGrid(map, indices)));
    lines.forEach((line) => room.line([...line, line[0]]));
    return svg("path", { class: `hl-region hl-size${size}`, d: outline(lines) });
  });
  const all = sizes.flatMap((row, i) => row.map((size, j) => ({ size, at: onGrid(map, [i, j]) })));
  SETS.forEach((names, k) => {
    const own = all.filter(({ size }) => size === k + 1).map(({ at }) => at);
    if (!own.length) return;
    const [x, y] = [0, 1].map((axis) => total(own.map((at) => at[axis])) / own.length);
    /** @param {number[][]} places */
    const central = (places) =>
      places.sort(([u, v], [s, t]) => (u - x) ** 2 + (v - y) ** 2 - (s - x) ** 2 - (t - y) ** 2);
    if (names.some((name) => room.place(name, central(own)))) return;
    // With its region's colour behind it, a name can stand beside one that is too thin.
    room.place(names[0], central(all.map(({ at }) => at)), { look: `swatch hl-size${k + 1}` });
  });
  return shapes;
}

/** Each state's band, named in its middle. @param {Chart} slice @param {number[][]} rows @param {Room} room */
function layers(slice, rows, room) {
  const tops = STATES.map((_, s) =>
    rows.map(([place, ...shares]) => [place, total(shares.slice(0, s + 1))])
  );
  /** @type {Node[]} */
  const pointers = [];
  tops.forEach((top) => room.line(top.map((point) => slice.pixel(point))));
  STATES.forEach((state, s) => {
    const shares = rows.map((row) => row[s + 1]), most = Math.max(...shares);
    const centre = total(shares.map((share, i) => share * i)) / total(shares);
    const middles = [...rows.keys()].filter((i) => shares[i] > 0)
      .sort((i, j) => Math.abs(i - centre) - Math.abs(j - centre))
      .map((i) => slice.pixel([rows[i][0], tops[s][i][1] - shares[i] / 2]));
    if (!most || room.place(state, middles, { look: "lettering" })) return;
    // A thin band is named above the plot, with a line down to it.
    const [x, y] = middles[0], roof = slice.y(1) - 5;
    const text = most < SLIVER ? `${state}, up to ${short(100 * most, 2)}%` : state;
    const places = [0, 1, -1].map((
      side,
    ) => [x + side * (widthOf(text) / 2 + 1), roof - LINE_HEIGHT / 2]);
    if (room.place(text, places)) {
      pointers.push(svg("path", { class: "hl-handle", d: `M${x},${roof - 3}V${y}` }));
    }
  });
  // Each band reaches down to the axis, and the next one covers it.
  const shapes = STATES.map((state, s) => {
    return svg("path", {
      d: slice.through([[0, 0], ...tops[s], [slice.across.high, 0]]),
      fill: `var(--hl-${state})`,
    });
  });
  return [...shapes.reverse(), ...pointers];
}

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "Figure 3, live"),
    map = placementChart(card, "Size of the bottleneck");
  const slice = new Chart("Optimal schedule along the slice", positionAxis(3), {
    label: "fraction of time",
    low: 0,
    cap: 1,
    high: 1.12, // with room for names
  });
  const numbers = readout(card, {
    bottleneck: "bottleneck",
    ...Object.fromEntries(STATES.map((state) => [state, state])),
  });
  const observed = observationList();
  /** @type {number[][]} */
  let sizes = [], rows = sizes, channel = "", sliced = "";
  const chosen = () => [Number(card.settings.y2), Number(card.settings.y3)];
  const link = playgroundLink(
    card,
    () => [
      "it",
      onLine([0, ...chosen(), card.settings.length ?? LENGTH], card.settings),
    ],
  );

  /** Node 3's place, and then each state's share. @param {number} steps */
  const along = (steps) =>
    placesOf(card.settings, steps).map((
      y3,
    ) => [y3, ...figure3bPoint(chosen()[0], y3, card.settings).mixture]);

  function draw() {
    const [y2, y3] = chosen(), now = channelKey(card.settings);
    if (channel !== now) [sizes, channel] = [figure3aData(card.settings), now];
    if (sliced !== `${now},${y2}`) [rows, sliced] = [along(DRAWN_STEPS), `${now},${y2}`];
    span(slice.across, card.settings, 100);
    map.draw((room) => {
      const ends = [[y2, 0], [y2, map.up.high]];
      room.line(ends.map((end) => map.pixel(end)));
      room.disc(map.pixel([y2, y3]), 9);
      return [
        ...regions(map, sizes, room),
        svg("path", { class: "hl-slice", d: map.through(ends) }),
      ];
    });
    slice.draw((room) => {
      room.line([[y3, 0], [y3, 1]].map((end) => slice.pixel(end)));
      return layers(slice, rows, room);
    });
    observed.draw(judgeFigure3(sizes, rows.map((row) => row[4])));
    look([y2, y3]);
  }

  /** @param {number[]} place */
  function look([y2, y3]) {
    const { value, bottleneck, mixture } = figure3bPoint(y2, y3, card.settings);
    map.mark(y2, y3);
    slice.mark(y3);
    say(card.result, digits(value));
    numbers.show(`Relays at ${y2} and ${y3}`, [
      numbered(bottleneck),
      ...mixture.map((share) => `${share && digits(100 * share)}%`),
    ]);
  }

  // On the map a mere hover leaves the slice alone. A click or a key moves it.
  map.listen(card, { chosen, edit: ([y2, y3]) => ({ y2, y3 }), open: link.open });
  slice.listen(card, {
    chosen: () => [chosen()[1], 0],
    look: ([y3]) => look([chosen()[0], y3]),
    edit: ([y3]) => ({ y3 }),
    open: link.open,
  });
  /** @param {string} stem @param {import("../controls/share.js").Table} table */
  const save = (stem, table) => saveTable(fileName(stem, card.settings), table);
  map.panel.children[0].append(html("b", {}, "The bottleneck"));
  slice.panel.children[0].append(html("b", {}, "Along the dashed slice"));
  numbers.element.classList.add("hl-inline");
  numbers.element.append(link.element);
  const places = [
    placeDial(card, "y2", () => chosen()[0]),
    placeDial(card, "y3", () => chosen()[1]),
  ];
  card.open({
    title: "Who is the bottleneck, and how time is shared",
    result: { label: "Rate", name: "rate" },
    panels: [
      box("panel hl-broad", box("pair", map.panel, slice.panel), numbers.element),
      lineDials(card, FOUR_NODES, ...places),
      observed.element,
    ],
    examples: lineExamples(card),
    tables: {
      "Map as CSV": () =>
        save("figure3a", [["y2", "y3", "bottleneck_size"], ...rowsOf(card.settings, sizes)]),
      "Slice as CSV": () =>
        save(`figure3b_node2at${chosen()[0]}`, [["y3", ...STATES], ...along(SAVED_STEPS)]),
    },
    python: () => [
      ...channelCode(card.settings),
      `best = hdmrc.four_node_schedule(paper.four_nodes(${chosen().join(", ")}, **channel))`,
      'print("rate", best.rate)',
      "for state, share in best.schedule.items():\n    print(state, 100 * share)",
    ],
    draw,
  });
}
