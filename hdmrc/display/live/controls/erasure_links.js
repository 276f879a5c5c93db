// @ts-check
// A network of erasure links, for the reader to change.

import { upTo } from "../maths/maximin.js";
import { erasureMatrix } from "../maths/theorems.js";
import { dial } from "./dial.js";
import { box, button, fill, holdCount, html, say } from "../core/dom.js";
import { TABLE_NODES } from "../core/settings.js";
import { ErasureMap } from "../drawings/flow_map.js";

/** @typedef {import("../core/settings.js").Erasure} Erasure */

const SCALE = { label: "erases", spoken: "erasure probability", min: 0, max: 1, step: 0.01 };
const NEW_LINK = 0.2; // the erasure probability of a new relay's two links

/** @param {import("../core/frame.js").Frame} frame @returns {import("./radios.js").Network} */
export function erasureLinks(frame) {
  const listed = () => frame.settings.erasures ?? [], matrix = () => erasureMatrix(listed());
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
    showChosen();
    plane.draw(plane.scene);
  }

  /** A relay comes or goes just before the destination, which keeps its links. @param {number} step */
  function resize(step) {
    const end = matrix().length, kept = listed().filter(([i, k]) => i < end + step && k !== end);
    const heard = listed().filter(([i, k]) => i < end + step && k === end);
    /** @type {Erasure[]} A link that erases everything still marks the destination. */
    const links = heard.length ? heard.map(([i, , e]) => [i, end + step, e]) : [[1, end + step, 1]];
    if (step > 0) links.push([end - 1, end, NEW_LINK], [end, end + 1, NEW_LINK]);
    frame.change(having(kept.filter(([, k]) => k < end + step), ...links));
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
    add.disabled = nodes.length >= TABLE_NODES;
    remove.disabled = nodes.length <= 2;
  }

  const plane = new ErasureMap(frame, { chosen: () => chosen, choose, edit });
  const change = () => choose(menu.value.split(",").map(Number));
  const menu = html("select", { "aria-label": "Link", change });
  const odds = dial(frame, "erasure", SCALE, edit);
  const add = button("Add a relay", () => resize(1));
  const remove = button("Remove a relay", () => resize(-1));
  frame.follow(showChosen);
  return {
    plane,
    links: matrix,
    buttons: [add, remove],
    beside: [box("row hl-link", "Link", menu, odds.element)],
    below: [],
  };
}
