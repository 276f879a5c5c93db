// @ts-check
// Taking the playground's network elsewhere: as a table, or as Python.

import { button } from "../core/dom.js";
import { written } from "../core/settings.js";
import { saveTable, tableName } from "./share.js";

/** @typedef {import("../core/settings.js").Layout} Layout */

/** @param {Layout} layout */
const table = ({ nodes }) => [["name", "x", "y"], ...nodes.map(([x, y], i) => [i + 1, x, y])];

/** @param {Layout} layout */
const command = (layout) =>
  `hdmrc solve ${tableName("network", layout)} --keep-order --power ${written(layout.power)} ` +
  `--noise ${written(layout.noise)} --eta ${layout.eta}`;

/** @param {import("../core/settings.js").Schedule} schedule */
const byHand = (schedule) => [
  `shares = {${schedule.map(([state, share]) => `"${state}": ${written(share)}`).join(", ")}}`,
  "schedule = {state: share / sum(shares.values()) for state, share in shares.items()}",
  'print("yours", hdmrc.reception_rates(net, schedule).min())',
];

/** @param {Layout} layout */
const python = ({ nodes, power, noise, eta, schedule }) =>
  [
    "import hdmrc\n",
    `positions = [${nodes.map(([x, y]) => `(${written(x)}, ${written(y)})`).join(", ")}]`,
    "net = hdmrc.Network.from_positions(",
    `    positions, power=${written(power)}, noise=${written(noise)}, eta=${eta}`,
    ")",
    'print("rate", hdmrc.decode_forward(net).rate)',
    'print("bound", hdmrc.cutset_bound(net).rate)',
    ...schedule ? byHand(schedule) : [],
  ].join("\n");

/** @param {import("../core/frame.js").Frame} frame @param {import("./share.js").Sharing} sharing */
export function exportButtons(frame, sharing) {
  const layout = () => /** @type {Layout} */ (frame.settings);
  const download = () => {
    saveTable(tableName("network", layout()), table(layout()));
    sharing.show("Solve it with:", command(layout()));
  };
  return [
    button("Download CSV", download),
    button("Copy Python", () => sharing.copy(python(layout()))),
  ];
}
