// @ts-check
// A network of erasure links, for the reader to change.

import { upTo } from "../maths/maximin.js";
import { erasureMatrix } from "../maths/theorems.js";
import { dial } from "./dial.js";
import { saveTable } from "./share.js";
import { box, button, enable, fill, holdCount, html, say } from "../core/dom.js";
import { TABLE_NODES } from "../core/settings.js";
import { ErasureMap } from "../drawings/erasure_map.js";

/** @typedef {import("../core/settings.js").Erasure} Erasure */

const SCALE = { label: "erases", spoken: "erasure probability", min: 0, max: 1, step: 0.01 };
const NEW_LINK = 0.2; // the erasure probability of a new relay's two links
const EXAMPLES = {
  "One relay": "1,2,0.1;1,3,0.7;2,3,0.2",
  "A chain": "1,2,0.1;2,3,0.3;3,4,0.5",
  "A diamond": "1,2,0.2;1,3,0.2;2,4,0.2;3,4,0.2",
  "Three relays": "1,2,0.1;1,3,0.7;2,3,0.2;2,4,0.7;3,4,0.2;3,5,0.6;4,5,0.3",
};

/** @param {import("../core/card.js").Card} card @returns {import("../figures/theorem.js").Network} */
export function erasureLinks(card) {
  const listed = () => card.settings.erasures ?? [], matrix = () => erasureMatrix(listed());
  let chosen = listed()[0].slice(0, 2);
  /** The list with these links put in, or changed. @type {(old: Erasure[], ...links: Erasure[]) => {erasures: Erasure[]}} */
  const having = (old, ...links) => ({
    erasures: [...old.filter(([i, k]) => !links.some(([m, n]) => i === m && k === n)), ...links]
      .sort(([i, k], [m, n]) => i - m || k - n),
  });
  /** @param {number} erasure */
  const edit = (erasure) => having(listed(), [chosen[0], chosen[1], erasure]);
  /** @param {number[]} link */
  function choose(link) {
    chosen = link;
    card.redraw();
  }

  /** A relay comes or goes just before the destination, which keeps its links. @param {number} step */
  function resize(step) {
    const end = matrix().length, kept = listed().filter(([i, k]) => i < end + step && k !== end);
    const heard = listed().filter(([i, k]) => i < end + step && k === end);
    /** @type {Erasure[]} A link that erases everything still marks the destination. */
    const links = heard.length ? heard.map(([i, , e]) => [i, end + step, e]) : [[1, end + step, 1]];
    if (step > 0) links.push([end - 1, end, NEW_LINK], [end, end + 1, NEW_LINK]);
    card.change(having(kept.filter(([, k]) => k < end + step), ...links));
  }

  function showChosen() {
    const erasure = matrix(), nodes = upTo(erasure.length);
    const links = nodes.slice(0, -1)
      .flatMap((i) => nodes.slice(1).filter((k) => k !== i).map((k) => [i + 1, k + 1]));
    if (!links.some((link) => String(link) === String(chosen))) chosen = links[0];
    holdCount(menu, links.length, () => html("option")).forEach((option, n) => {
      const [i, k] = links[n];
      fill(option, { value: String(links[n]) });
      say(option, `${i} → ${k}${erasure[i - 1][k - 1] < 1 ? "" : ", missing"}`);
    });
    menu.value = String(chosen);
    odds.show(erasure[chosen[0] - 1][chosen[1] - 1]);
    enable(add, nodes.length < TABLE_NODES);
    enable(remove, nodes.length > 2);
  }

  const plane = new ErasureMap(card, { chosen: () => chosen, choose, edit });
  const change = () => choose(menu.value.split(",").map(Number));
  const menu = html("select", { "aria-label": "Link", change });
  const odds = dial(card, "erasure", SCALE, edit);
  const add = button("Add a relay", () => resize(1));
  const remove = button("Remove a relay", () => resize(-1));
  card.follow(showChosen);
  const save = () => saveTable("erasures", [["from", "to", "erasure"], ...listed()]);
  const parts = {
    examples: Object.entries(EXAMPLES).map(([title, links]) =>
      button(title, () => card.show(`?erasures=${links}`))
    ),
    settings: [
      box("column hl-link", box("row", "Link", menu), odds.element),
      box("column", box("row", add, remove)),
    ],
    tables: { "Links as CSV": save },
  };
  const code = () => [
    "import hdmrc\nfrom hdmrc import coding\n",
    `erasures = {${listed().map(([i, k, odds]) => `(${i}, ${k}): ${odds}`).join(", ")}}`,
    "net = coding.erasure_network(erasures)",
  ];
  return { plane, parts, links: matrix, code };
}
