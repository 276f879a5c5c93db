// @ts-check
// Theorem 2, on radios.

import { networkCode, radioParts } from "../controls/radios.js";
import { TABLE_NODES } from "../core/settings.js";
import { Plane } from "../drawings/plane.js";
import { snrOf } from "../maths/channel.js";
import { renderTheorem } from "./theorem.js";

/** @param {import("../core/card.js").Mount} mount */
export const render = (mount) =>
  renderTheorem(mount, (card) => ({
    plane: new Plane(card),
    parts: radioParts(card, TABLE_NODES),
    links: () => snrOf(card.settings.nodes ?? [], card.settings),
    code: () => networkCode(card),
  }));
