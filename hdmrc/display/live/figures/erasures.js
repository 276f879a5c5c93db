// @ts-check
// Theorems 1 and 3, on erasure links.

import { erasureLinks } from "../controls/erasure_links.js";
import { renderTheorem } from "./theorem.js";

/** @param {import("../core/card.js").Mount} mount */
export const render = (mount) => renderTheorem(mount, erasureLinks);
