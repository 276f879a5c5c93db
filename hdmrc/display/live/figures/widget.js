// @ts-check
// Under a kernel: the figure that the model names. A network that it opens unfolds below it.

import { render as blocks } from "./blocks.js";
import { render as curves } from "./curves.js";
import { render as erasures } from "./erasures.js";
import { render as figure2 } from "./figure2.js";
import { render as figure3 } from "./figure3.js";
import { render as figure4 } from "./figure4.js";
import { render as flips } from "./flips.js";
import { render as one_relay } from "./one_relay.js";
import { render as playground } from "./playground.js";
import { render as stepper } from "./stepper.js";
import { render as theorem2 } from "./theorem2.js";
import { render as theorem4 } from "./theorem4.js";
import { localModel } from "../core/settings.js";

/** @type {Record<string, typeof playground>} */
const FIGURES = {
  blocks,
  curves,
  erasures,
  figure2,
  figure3,
  figure4,
  flips,
  one_relay,
  playground,
  stepper,
  theorem2,
  theorem4,
};

/** @param {import("../core/card.js").Mount} mount */
export function render({ model, el }) {
  FIGURES[model.get("figure")]({ model, el });
  const below = el.appendChild(document.createElement("div"));
  el.addEventListener("hdmrc-open", (event) => {
    const settings = /** @type {CustomEvent} */ (event).detail;
    below.replaceChildren();
    const state = { figure: "playground", compact: false, settings, presets: model.get("presets") };
    playground({ model: localModel(state), el: below });
    below.scrollIntoView({ block: "nearest" });
  });
}
