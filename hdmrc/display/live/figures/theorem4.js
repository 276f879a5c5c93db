// @ts-check
// Theorem 4, on radios. Its page takes any link that the playground takes.

import { TABLE_NODES } from "../core/settings.js";
import { render as playground } from "./playground.js";
import { render as onRadios } from "./theorem2.js";

/** A link that holds more than the table can show opens in the playground. @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const { nodes, spare, schedule, send, state } = mount.model.get("settings");
  const fits = nodes.length <= TABLE_NODES && !spare.length && !schedule && !send && !state;
  (fits ? onRadios : playground)(mount);
}
