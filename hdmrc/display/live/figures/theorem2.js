// @ts-check
// Theorem 2, on radios.

import { radios } from "../controls/radios.js";
import { TABLE_NODES } from "../core/settings.js";
import { renderTheorem } from "./theorem.js";

/** @param {import("../core/frame.js").Mount} mount */
export const render = (mount) => renderTheorem(mount, (frame) => radios(frame, TABLE_NODES));
