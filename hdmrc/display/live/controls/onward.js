// @ts-check
// From a figure to its network in the playground.

import { toQuery } from "../core/address.js";
import { html, say } from "../core/dom.js";
import { MAX_NODES } from "../core/settings.js";

/**
 * A notebook has no such page, so there the playground unfolds below the figure.
 * @param {import("../core/card.js").Card} card
 * @param {() => [what: string, network: import("../core/settings.js").Settings]} target
 */
export function playgroundLink(card, target) {
  const element = html("a");
  let network = card.settings;
  element.addEventListener("click", (event) => {
    if (card.model.get("site")) return;
    event.preventDefault();
    event.stopPropagation();
    card.root.dispatchEvent(new CustomEvent("hdmrc-open", { detail: network, bubbles: true }));
  });
  function aim() {
    const [what, { nodes = [], spare = [], power, noise, eta, kappa, schedule, send }] = target();
    network = { nodes, spare, power, noise, eta, kappa, schedule, send };
    element.href = `playground.html${toQuery(network)}`;
    element.hidden = nodes.length > MAX_NODES;
    say(element, `Open ${what} in the playground`);
  }
  card.follow(aim);
  return { element, open: () => element.hidden || element.click() };
}
