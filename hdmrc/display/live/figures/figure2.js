// @ts-check
// Figure 2, for any channel.

import { lineDials, lineExamples, placeDial } from "../controls/channel_dials.js";
import { playgroundLink } from "../controls/onward.js";
import { fileName, saveTable } from "../controls/share.js";
import { MAPS } from "../core/address.js";
import { Card } from "../core/card.js";
import {
  box,
  button,
  digits,
  fill,
  html,
  output,
  percent,
  say,
  short,
  svg,
  tidy,
  UNIT,
} from "../core/dom.js";
import { channelKey, LENGTH } from "../core/settings.js";
import { observationList } from "../drawings/observed.js";
import { channelCode, FOUR_NODES, onGrid, placementChart, rowsOf } from "../drawings/placements.js";
import { readout } from "../drawings/readout.js";
import { bands } from "../drawings/shading.js";
import { ACCURACY } from "../maths/maximin.js";
import { judgeFigure2 } from "../maths/observations.js";
import { figure2Data, figure2Point, onLine, placesOf } from "../maths/paper.js";

const COLUMNS = ["y2", "y3", "decode_forward", "printed", "valid"]; // as `hdmrc reproduce` has them
const STAR = "M0-9 2.2-3 8.6-2.8 3.5 1.1 5.3 7.3 0 3.7-5.3 7.3-3.5 1.1-8.6-2.8-2.2-3z";

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "Figure 2, live"), chart = placementChart(card, "Map of placements");
  const names = /** @type {(keyof MAPS)[]} */ (Object.keys(MAPS));
  const tabs = names.map((map) => button(MAPS[map], () => card.change({ map })));
  const numbers = readout(card, Object.fromEntries(names.map((name, k) => [name, tabs[k]])));
  const observed = observationList(), place = output("best"), caption = html("b");
  let data = { rate: [[0]], printed: [[0]], corrected: [[0]] }, channel = "", best = [0, 0];
  /** Until the reader chooses, the cursor follows the star. */
  const chosen = () => [card.settings.y2 ?? best[0], card.settings.y3 ?? best[1]];

  card.follow(() => {
    if (channel === channelKey(card.settings)) return;
    channel = channelKey(card.settings);
    data = figure2Data(card.settings);
    // Where one placement is not proven, neither is the peak.
    const rates = data.rate.flat(), places = placesOf(card.settings);
    const at = Math.max(rates.indexOf(Math.max(0, ...rates.filter(Boolean))), 0);
    best = [Math.floor(at / places.length), at % places.length].map((i) => tidy(places[i]));
    say(card.result, digits(Math.max(...rates)));
    say(place, best.join(", "));
    observed.draw(judgeFigure2(data));
  });
  const link = playgroundLink(card, () => {
    const [y2, y3] = chosen(), { length = LENGTH } = card.settings;
    return ["it", onLine([0, y2, y3, length], card.settings)];
  });

  function draw() {
    const shown = /** @type {keyof MAPS} */ (card.settings.map ?? "rate"), k = names.indexOf(shown);
    const { rate, printed, corrected } = data;
    const values = rate.map((row, i) =>
      row.map((r, j) => compared([r, printed[i][j], corrected[i][j]])[k])
    );
    chart.draw((room) => {
      const shading = bands(values, (indices) => onGrid(chart, indices), 14),
        star = chart.pixel(best);
      room.edges = [chart.x(0), chart.y(chart.up.high), chart.x(chart.across.high), chart.y(0)];
      room.disc(star, 10);
      room.disc(chart.pixel(chosen()), 9);
      room.beside("best", star, 11, "level");
      const text = (/** @type {number} */ level) =>
        shown === "share" ? `${tidy(100 * level)}%` : short(level, 6);
      shading.name(room, text, [chart.left + 0.8 * chart.width, 0.35 * chart.height]);
      return [
        ...shading.shapes,
        svg("path", { class: "hl-star", d: STAR, transform: `translate(${star})` }),
      ];
    });
    say(caption, shown === "share" ? MAPS[shown] : `${MAPS[shown]}, ${UNIT}`);
    names.forEach((name, i) => fill(tabs[i], { "aria-pressed": name === shown }));
    look(chosen());
  }

  /** @param {number[]} place */
  function look([y2, y3]) {
    const values = compared(figure2Point([y2, y3], card.settings));
    chart.mark(y2, y3);
    const texts = names.map((name, k) => (name === "share" ? percent : digits)(values[k]));
    numbers.show(`Relays at ${y2} and ${y3}`, texts);
  }

  const download = () =>
    saveTable(fileName("figure2a", card.settings), [
      COLUMNS,
      ...rowsOf(card.settings, data.rate, data.printed, data.corrected),
    ]);
  chart.listen(card, { chosen, look, edit: ([y2, y3]) => ({ y2, y3 }), open: link.open });
  chart.panel.children[0].append(caption);
  card.open({
    title: "Where two relays should stand",
    result: { label: "Highest rate", name: "peak" },
    panels: [
      chart.panel,
      box(
        "aside",
        box("entry", html("span", {}, "Best placement"), place),
        numbers.element,
        link.element,
      ),
      lineDials(card, FOUR_NODES),
      observed.element,
    ],
    settings: [
      box(
        "column",
        placeDial(card, "y2", () => chosen()[0]),
        placeDial(card, "y3", () => chosen()[1]),
      ),
    ],
    examples: lineExamples(card),
    tables: { "Grid as CSV": download },
    python: () => [
      ...channelCode(card.settings),
      'print("peak", paper.figure2_data(**channel)["decode_forward"].max())',
      `net = paper.four_nodes(${chosen().join(", ")}, **channel)`,
      'print("rate", hdmrc.decode_forward(net).rate)',
      'print("printed", hdmrc.cutset_bound(net, as_printed=True).rate)',
      'print("corrected", hdmrc.cutset_bound(net).rate)',
    ],
    draw,
  });
}

/** What each map shows, given the rate and the two bounds. @param {number[]} results */
function compared([rate, printed, corrected]) {
  /** The digits of a smaller gap would be rounding. @param {number} bound */
  const gapTo = (bound) => Math.abs(bound - rate) < ACCURACY * bound ? 0 : bound - rate;
  return [rate, printed, corrected, gapTo(printed), gapTo(corrected), rate / corrected];
}
