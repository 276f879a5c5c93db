// @ts-check
// The playground: a network to drag about, with its optimal schedule.

import { cutsetBound, fullDuplex, gamma, snrOf } from "../maths/channel.js";
import { ifProven, upTo } from "../maths/maximin.js";
import { bestSchedule } from "../maths/schedule.js";
import { ByHand } from "../controls/by_hand.js";
import { dials } from "../controls/dial.js";
import { box, html, nodeList, UNIT } from "../core/dom.js";
import { Editor } from "../controls/editor.js";
import { Frame } from "../core/frame.js";
import { Plane } from "../drawings/plane.js";
import { scoreboard } from "../drawings/scores.js";
import { toQuery } from "../core/address.js";
import { exportButtons } from "../controls/exports.js";
import { presetMenu } from "../controls/presets.js";
import { Sharing } from "../controls/share.js";
import { Stage } from "../drawings/stage.js";
import { sharesOf } from "../drawings/timeline.js";

const BOUND_NODES = 8;
const SCORES = {
  direct: "Direct link",
  rate: "Best schedule",
  bound: "Corrected cut-set bound",
  full: "Full-duplex decode-forward",
};
const NOTE = `Rates in ${UNIT}, along this route. The bound holds for any half-duplex code ` +
  "whose schedule is fixed in advance, so it may lie above full-duplex decode-forward.";

/** @param {import("../core/frame.js").Mount} mount */
export function render(mount) {
  const frame = new Frame(mount, "Playground"), compact = frame.model.get("compact");
  const plane = new Plane(frame, { shape: compact ? 0.3 : 0.38, onSelect: () => editor.draw() });
  const editor = new Editor(frame, plane), stage = new Stage(frame, plane);
  const byHand = new ByHand(frame), scores = scoreboard(SCORES), sharing = new Sharing(frame);
  const onward = html("a", {}, "Open this network in the playground");

  function draw() {
    const { layout } = editor, snr = snrOf(layout.nodes, layout);
    const best = bestSchedule(snr), yours = byHand.draw(best);
    const bottleneck = upTo(best.bottleneck).map((i) => i + 1);
    const { mixture, rates, slowest } = yours ?? { ...best, slowest: bottleneck };
    const whose = yours ? "Your schedule. Slowest" : "The optimal schedule. Bottleneck";
    const summary = `${whose} (ringed): ${nodeList(slowest)}.`;
    stage.draw({ snr, shares: sharesOf(mixture), rates, slowest, best: best.value, summary });
    editor.draw();

    const bound = snr.length <= BOUND_NODES ? ifProven(cutsetBound(snr)) : "too many nodes";
    const spoken = scores.draw([gamma(snr[0][snr.length - 1]), best.value, bound, fullDuplex(snr)]);
    frame.announce(`${spoken} ${stage.caption.textContent}`);
    onward.href = `playground.html${toQuery(layout)}`;
  }

  const results = [frame.notice, stage.element, stage.caption];
  if (compact) {
    const last = sharing.footer(
      editor.add,
      ...frame.model.get("site") ? [onward] : [],
      frame.history,
    );
    frame.root.append(plane.element, ...results, scores.element, box("note", NOTE), last);
  } else {
    frame.root.append(
      box("row", presetMenu(frame, plane), editor.add, editor.route, frame.history),
      plane.element,
      editor.element,
      ...results,
      byHand.element,
      scores.element,
      dials(frame, "power", "noise", "eta"),
      box("note", NOTE),
      sharing.footer(...exportButtons(frame, sharing)),
    );
  }
  plane.follow(draw);
}
