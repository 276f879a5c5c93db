// @ts-check
// A small network of radios, for the reader to change.

import { snrOf } from "../maths/channel.js";
import { dials } from "./dial.js";
import { Editor } from "./editor.js";
import { playgroundLink } from "./onward.js";
import { presetMenu } from "./presets.js";
import { CutMap } from "../drawings/flow_map.js";

/**
 * @typedef {object} Network
 * @property {CutMap} plane
 * @property {() => number[][]} links
 * @property {Node[]} buttons For the figure's first row.
 * @property {Node[]} beside What has to be next to the map.
 * @property {Node[]} below The rest.
 */

/** @param {import("../core/frame.js").Frame} frame @param {number} most Nodes. @returns {Network} */
export function radios(frame, most) {
  const plane = new CutMap(frame, { shape: 0.55, onSelect: () => editor.draw() });
  const editor = new Editor(frame, plane, most), onward = playgroundLink(frame);
  editor.use.remove(); // every node here is on the route
  frame.follow(() => {
    editor.draw();
    onward.aim("this network", editor.layout.nodes);
  });
  return {
    plane,
    links: () => snrOf(editor.layout.nodes, editor.layout),
    buttons: [presetMenu(frame, plane, most), editor.add],
    beside: [],
    below: [editor.element, dials(frame, "power", "noise", "eta"), onward.element],
  };
}
