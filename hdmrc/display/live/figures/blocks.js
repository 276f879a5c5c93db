// @ts-check
// Appendix B's pipeline, block by block, as one node sees it.

import { upTo } from "../maths/maximin.js";
import { decodedBy, sentBy } from "../maths/pipeline.js";
import { Clock } from "../controls/clock.js";
import { Card } from "../core/card.js";
import { box, button, fill, group, html, nodeColour, say } from "../core/dom.js";

const BLOCK_SECONDS = 2;
const ROLES = { wanted: "the window", noise: "newer: noise", known: "older: cancelled" };

/** @param {number} message */
const symbol = (message) => [html("i", {}, "w"), html("sub", {}, String(message))];

/** A real table would take on the page's styles. @param {string} role @param {(Node | string)[]} children */
const part = (role, ...children) => html("div", { role }, ...children);

/** @param {import("../core/card.js").Mount} mount */
export function render(mount) {
  const card = new Card(mount, "The pipeline");
  const { nodes, blocks } = card.model.get("size"), messages = blocks - nodes + 2;
  const exists = (/** @type {number} */ message) => message >= 1 && message <= messages;
  let listener = nodes - 1, drawn = "";

  const times = upTo(blocks).map((i) => i + 1), summary = box("summary hl-words");
  const heads = times.map((block) => part("columnheader", String(block)));
  const sent = upTo(nodes - 1).map((sender) =>
    times.map((block) => {
      const message = sentBy(sender, block);
      return part("cell", ...exists(message) ? symbol(message) : []);
    })
  );
  const decoder = part("rowheader"), decoded = times.map(() => part("cell"));
  const table = html(
    "div",
    { class: "hl-blocks", role: "table", "aria-label": "Who sends what" },
    part("row", part("columnheader", "block"), ...heads),
    ...sent.map((cells, i) => part("row", part("rowheader", `${i + 1} sends`), ...cells)),
    part("row", decoder, ...decoded),
  );
  const choices = upTo(nodes - 1).map((i) =>
    button(String(i + 2), () => card.change({ node: i + 2, step: clock.now.block }))
  );
  const clock = new Clock(card.root, draw);

  /** What a sender's codeword in a block is to the listener, just now. @type {(...at: number[]) => string} */
  function roleOf(sender, block) {
    const now = clock.now.block, wanted = decodedBy(listener, now), message = sentBy(sender, block);
    if (!exists(message)) return "idle";
    if (block > now) return "future";
    if (!exists(wanted) || block <= now - listener) return "past";
    if (message === wanted) return "wanted";
    return message > wanted ? "noise" : "known";
  }

  function draw() {
    const now = clock.now.block;
    if (drawn === String([now, listener])) return;
    drawn = String([now, listener]);
    sent.forEach((cells, sender) =>
      cells.forEach((cell, i) => fill(cell, { class: `hl-${roleOf(sender, times[i])}` }))
    );
    times.forEach((block, i) => {
      const message = decodedBy(listener, block), done = block <= now && exists(message);
      decoded[i].replaceChildren(...done ? symbol(message) : []);
      fill(decoded[i], { class: done && block === now && "hl-wanted" });
      fill(heads[i], { "aria-current": block === now && "step" });
    });
    choices.forEach((choice, i) => fill(choice, { "aria-pressed": String(i + 1 === listener) }));
    card.root.style.setProperty("--hl-listener", nodeColour(listener));
    say(decoder, `${listener + 1} decodes`);
    say(summary, story(now));
    say(card.result, exists(decodedBy(listener, now)) ? String(decodedBy(listener, now)) : "none");
    card.announce(String(summary.textContent));
  }

  /** @param {number} now */
  function story(now) {
    if (!now) return "Nothing has been sent yet.";
    const wanted = decodedBy(listener, now), start = `After block ${now}, node ${listener + 1}`;
    if (wanted < 1) return `${start} is still waiting for message 1 to come down the line.`;
    if (!exists(wanted)) return `${start} has decoded all ${messages} messages.`;
    const window = listener === 1 ? "this block alone" : `blocks ${now - listener + 1} to ${now}`;
    const next = listener < nodes - 1 ? ` It sends it in block ${now + 1}.` : "";
    return `${start} decodes message ${wanted} from ${window}.${next}`;
  }

  const key = Object.entries(ROLES).map(([role, words]) =>
    html("span", { class: `hl-${role}` }, words)
  );
  /** The clock runs by itself. An edit sets it. */
  function obey() {
    const { node = nodes, step = nodes } = card.settings;
    listener = Math.min(Math.max(node, 2), nodes) - 1;
    clock.pauseAt({ block: Math.min(step, blocks), phase: 1 });
  }
  clock.follow({ blocks, stops: [1], seconds: BLOCK_SECONDS });
  card.model.on("change:settings", obey);
  const controls = box(
    "row hl-controls",
    clock.element,
    group("Decoding node", "Decoding node", ...choices),
  );
  card.open({
    title: "A node decodes from a sliding window of blocks",
    result: { label: "Message decoded in this block", name: "decoded", unit: "" },
    panels: [box("panel", controls, table, box("row hl-roles", ...key), summary)],
    python: () => [
      `nodes, blocks, node, block = ${[nodes, blocks, listener + 1, clock.now.block].join(", ")}`,
      "message = block - node + 2",
      'print("decoded", message if 1 <= message <= blocks - nodes + 2 else "none")',
    ],
    draw,
  });
  obey();
}
