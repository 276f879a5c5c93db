// @ts-check
// Figure 2, for any channel.

import { dials } from "../controls/dial.js";
import { playgroundLink } from "../controls/onward.js";
import { saveTable, Sharing, tableName } from "../controls/share.js";
import { MAPS } from "../core/address.js";
import { box, button, digits, html, onResize, output, percent, svg, UNIT } from "../core/dom.js";
import { Frame } from "../core/frame.js";
import { channelKey } from "../core/settings.js";
import { placementChart, rowsOf, squares } from "../drawings/placements.js";
import { readout } from "../drawings/readout.js";
import { ACCURACY, upTo } from "../maths/maximin.js";
import { figure2Data, figure2Point, onLine, PLACES } from "../maths/paper.js";

const COLUMNS = ["y2", "y3", "decode_forward", "printed", "valid"]; // as `hdmrc reproduce` has them
// From dark purple through blue and green to yellow: lighter is higher.
const SHADES = upTo(64).map((i) =>
  `oklch(${0.3 + 0.62 * i / 63} ${0.1 + i / 900} ${310 - 3.3 * i})`
);

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const frame = new Frame(mount, "Figure 2, live"), chart = placementChart("Map of placements");
  const numbers = readout(frame, MAPS), link = playgroundLink(frame);
  const peak = output("peak"), peakPlace = html("span");
  const scale = { low: html("span"), high: html("span") };
  const ramp = html("i", { style: `background:linear-gradient(to right,${SHADES})` });
  /** @type {Record<string, number[][]>} */
  let maps = {}, channel = "", best = [0, 0];
  /** Until the reader chooses, the cursor follows the star. */
  const chosen = () => [frame.settings.y2 ?? best[0], frame.settings.y3 ?? best[1]];
  const tabs = Object.entries(MAPS).map(([map, title]) =>
    button(title, () => frame.change({ map }))
  );

  function compute() {
    channel = channelKey(frame.settings);
    const { rate, printed, corrected } = figure2Data(frame.settings);
    const cells = rate.map((row, i) =>
      row.map((r, j) => compared([r, printed[i][j], corrected[i][j]]))
    );
    const names = Object.keys(MAPS);
    maps = Object.fromEntries(
      names.map((name, k) => [name, cells.map((row) => row.map((cell) => cell[k]))]),
    );
    // Where one placement is not proven, neither is the peak.
    const rates = rate.flat(), highest = Math.max(...rates);
    const at = Math.max(rates.indexOf(largest(rate)), 0);
    best = [PLACES[Math.floor(at / PLACES.length)], PLACES[at % PLACES.length]];
    peak.value = digits(highest);
    const where = ` ${UNIT}, with the relays at ${best[0]} and ${best[1]} (the star).`;
    peakPlace.textContent = highest ? where : ".";
  }

  function draw() {
    if (channel !== channelKey(frame.settings)) compute();
    const shown = frame.settings.map ?? "rate", [y2, y3] = chosen();
    // The rate and the bounds share one scale, so that they can be compared.
    const top = shown === "share"
      ? 1
      : largest(/gap/i.test(shown) ? maps.gap : maps.corrected) || 1;
    chart.draw(() => [
      ...squares(chart, maps[shown], (value) => shadeOf(value / top)),
      svg("path", {
        class: "hl-star",
        d: "M0-9 2.2-3 8.6-2.8 3.5 1.1 5.3 7.3 0 3.7-5.3 7.3-3.5 1.1-8.6-2.8-2.2-3z",
        transform: `translate(${chart.x(best[0])},${chart.y(best[1])})`,
      }),
    ]);
    scale.low.textContent = "0";
    scale.high.textContent = shown === "share" ? "100%" : `${digits(top, 3)} ${UNIT}`;
    Object.keys(MAPS).forEach((name, i) => tabs[i].ariaPressed = String(name === shown));
    look([y2, y3]);
    link.aim(`relays at ${y2} and ${y3}`, onLine([0, y2, y3, 100]));
  }

  /** @param {number[]} place */
  function look([y2, y3]) {
    const values = compared(figure2Point([y2, y3], frame.settings));
    const texts = Object.keys(MAPS).map((name, k) =>
      (name === "share" ? percent : digits)(values[k])
    );
    chart.mark(y2, y3);
    numbers.show(`Relays at ${y2} and ${y3}`, texts);
  }

  function download() {
    const rows = rowsOf(maps.rate, maps.printed, maps.corrected);
    saveTable(tableName("figure2a", frame.settings), [COLUMNS, ...rows]);
  }

  chart.listen({ chosen, look, choose: ([y2, y3]) => frame.change({ y2, y3 }), open: link.open });
  const map = box("map", chart.element, box("row hl-scale", scale.low, ramp, scale.high));
  frame.root.append(
    box("row", ...tabs),
    box("beside", map, box("aside", numbers.element, link.element)),
    box("summary", "The highest rate is ", peak, peakPlace),
    dials(frame, "power", "noise", "eta"),
    new Sharing(frame).footer(button("Download CSV", download), frame.history),
  );
  frame.follow(draw);
  onResize(chart.element, draw);
}

/** What each map shows, given the rate and the two bounds. @param {number[]} results */
function compared([rate, printed, corrected]) {
  /** The digits of a smaller gap would be rounding. @param {number} bound */
  const gapTo = (bound) => Math.abs(bound - rate) < ACCURACY * bound ? 0 : bound - rate;
  return [rate, printed, corrected, gapTo(printed), gapTo(corrected), rate / corrected];
}

/** @param {number} share */
const shadeOf = (share) => SHADES[Math.min(Math.max(Math.floor(64 * share), 0), 63)];

/** @param {number[][]} map */
const largest = (map) => Math.max(0, ...map.flat().filter((value) => !Number.isNaN(value)));
