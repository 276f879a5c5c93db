// @ts-check
// Figure 3, for any channel and any slice.

import { dials } from "../controls/dial.js";
import { playgroundLink } from "../controls/onward.js";
import { saveTable, Sharing, tableName } from "../controls/share.js";
import { box, button, digits, onResize, svg, swatch } from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { channelKey } from "../core/settings.js";
import { Chart, legend } from "../drawings/chart.js";
import { placementChart, positionAxis, rowsOf, squares } from "../drawings/placements.js";
import { readout } from "../drawings/readout.js";
import { total, upTo } from "../maths/maximin.js";
import { figure3aData, figure3bPoint, onLine } from "../maths/paper.js";

const STATES = ["LL", "LT", "TL", "TT"];
const DRAWN_STEP = 0.5, SAVED_STEP = 0.25; // along the slice; the second is that of `hdmrc reproduce`

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const frame = new Frame(mount, "Figure 3, live"), link = playgroundLink(frame);
  const map = placementChart("Size of the bottleneck");
  const across = { ...positionAxis(3), low: 0, high: 100, step: 1 };
  const up = { label: "fraction of time", low: 0, high: 1 };
  const slice = new Chart("Optimal schedule along the slice", across, up, 1);
  const titles = Object.fromEntries(STATES.map((state) => [state, `Time in ${state}`]));
  const numbers = readout(frame, { rate: "Rate", bottleneck: "Bottleneck nodes", ...titles });
  /** @type {number[][]} */
  let sizes = [], rows = sizes, channel = "", sliced = "";
  const chosen = () => [Number(frame.settings.y2), Number(frame.settings.y3)];
  const sizeColour = (/** @type {number} */ size) => `var(--hl-size${size})`;

  /** Node 3's place, and then each state's share. @param {number} step */
  const along = (step) =>
    upTo(100 / step + 1).map((
      i,
    ) => [i * step, ...figure3bPoint(chosen()[0], i * step, frame.settings).mixture]);

  function draw() {
    const [y2, y3] = chosen(), now = channelKey(frame.settings);
    if (channel !== now) [sizes, channel] = [figure3aData(frame.settings), now];
    if (sliced !== `${now},${y2}`) [rows, sliced] = [along(DRAWN_STEP), `${now},${y2}`];
    map.draw(() => [
      ...squares(map, sizes, sizeColour),
      svg("path", { class: "hl-slice", d: map.through([[y2, -1], [y2, 101]]) }),
    ]);
    // Each band reaches down to the axis, and the next one covers it.
    slice.draw(() =>
      STATES.map((state, s) => {
        const top = rows.map(([place, ...shares]) => [place, total(shares.slice(0, s + 1))]);
        const d = slice.through([[0, 0], ...top, [100, 0]]);
        return svg("path", { d, fill: `var(--hl-${state})` });
      }).reverse()
    );
    look([y2, y3]);
    link.aim(`relays at ${y2} and ${y3}`, onLine([0, y2, y3, 100]));
  }

  /** @param {number[]} place */
  function look([y2, y3]) {
    const { value, bottleneck, mixture } = figure3bPoint(y2, y3, frame.settings);
    map.mark(y2, y3);
    slice.mark(y3);
    numbers.show(`Relays at ${y2} and ${y3}`, [
      digits(value),
      upTo(bottleneck).map((i) => i + 2).join(", "),
      ...mixture.map((share) => `${share && digits(100 * share, 4)}%`),
    ]);
  }

  // On the map a mere hover leaves the slice alone. A click or a key moves it.
  const { open } = link;
  map.listen({ chosen, look() {}, choose: ([y2, y3]) => frame.change({ y2, y3 }), open });
  slice.listen({
    chosen: () => [chosen()[1], 0],
    look: ([y3]) => look([chosen()[0], y3]),
    choose: ([y3]) => frame.change({ y3 }),
    open,
  });
  /** @param {string} stem @param {import("../controls/share.js").Table} table */
  const save = (stem, table) => saveTable(tableName(stem, frame.settings), table);
  const saveMap = () => save("figure3a", [["y2", "y3", "bottleneck_size"], ...rowsOf(sizes)]);
  const saveSlice = () =>
    save(`figure3b_node2at${chosen()[0]}`, [["y3", ...STATES], ...along(SAVED_STEP)]);
  const downloads = [
    button("Download CSV of the map", saveMap),
    button("Download CSV of the slice", saveSlice),
  ];

  const sizeKey = legend([1, 2, 3].map((n) => [swatch(sizeColour(n)), `${n} in bottleneck`]));
  const stateKey = legend(STATES.map((state) => [swatch(`var(--hl-${state})`), state]));
  frame.root.append(
    box("beside", box("half", map.element, sizeKey), box("half", slice.element, stateKey)),
    box("wide", numbers.element),
    link.element,
    dials(frame, "y2", "y3", "power", "noise", "eta"),
    new Sharing(frame).footer(...downloads, frame.history),
  );
  frame.follow(draw);
  onResize(map.element, draw);
}
