// @ts-check
// Time in a figure, counted in blocks, with the buttons that run and step it.

import { box, button, enable, fill, say } from "../core/dom.js";

const LONGEST_FRAME = 200; // milliseconds: after a stall, go on from where it was
const CALM_STEP = 1200; // milliseconds between steps, for a reader who has asked for less motion

export class Clock {
  /**
   * @param {Element} stage While this is out of sight, time stands still.
   * @param {() => void} show Called whenever the time changes.
   */
  constructor(stage, show) {
    this.show = show;
    /** Block 0 is before the start. The end of a block, at phase 1, still belongs to it. */
    this.now = { block: 0, phase: 1 };
    /** How many blocks there are, the phases at which a step stops, and a block's seconds. */
    this.plan = { blocks: 1, stops: [1], seconds: 1 };
    this.playing = false;
    this.inSight = true;
    this.sleep = () => {};
    this.play = fill(button("Play", () => this.toggle()), { "data-play": "" });
    this.back = button("Step back", () => this.pauseAt(this.previous()));
    this.step = button("Step", () => this.pauseAt(this.next()));
    this.reset = button("Reset", () => this.pauseAt({ block: 0, phase: 1 }));
    this.element = box("row hl-clock hl-controls", this.play, this.back, this.step, this.reset);
    new IntersectionObserver((entries) => {
      this.inSight = entries[entries.length - 1].isIntersecting;
      this.wake();
    }).observe(stage);
    document.addEventListener("visibilitychange", () => this.wake());
  }

  get over() {
    return this.now.block >= this.plan.blocks && this.now.phase === 1;
  }

  /** @param {Clock["plan"]} plan */
  follow(plan) {
    this.plan = plan;
    if (this.now.block > plan.blocks) this.now = { block: plan.blocks, phase: 1 };
    this.label();
  }

  next() {
    const { block, phase } = this.now, { stops } = this.plan;
    if (this.over) return this.now;
    if (phase === 1) return { block: block + 1, phase: stops[0] };
    return { block, phase: stops.find((stop) => stop > phase) ?? 1 };
  }

  previous() {
    const { block, phase } = this.now, stop = this.plan.stops.findLast((stop) => stop < phase);
    return stop && block ? { block, phase: stop } : { block: Math.max(block - 1, 0), phase: 1 };
  }

  /** @param {number} milliseconds */
  after(milliseconds) {
    const gone = Math.min(milliseconds, LONGEST_FRAME) / (1000 * this.plan.seconds);
    const { block, phase } = this.now;
    if (phase === 1 && !this.over) return { block: block + 1, phase: gone };
    return { block, phase: Math.min(phase + gone, 1) };
  }

  toggle() {
    if (this.playing) return this.pauseAt(this.now);
    this.playing = true;
    if (this.over) this.now = { block: 0, phase: 1 };
    this.moveTo(calm() ? this.next() : this.after(1));
  }

  /** @param {Clock["now"]} moment */
  pauseAt(moment) {
    this.playing = false;
    this.moveTo(moment);
  }

  /** @param {Clock["now"]} moment @param {number} [stamp] Of the frame, if this is one. */
  moveTo(moment, stamp) {
    this.now = moment;
    if (this.over) this.playing = false;
    this.label();
    this.show();
    this.wake(stamp);
  }

  /** Book the next move. Nothing is booked while the figure is paused or unseen. */
  wake(last = performance.now()) {
    this.sleep();
    if (!this.playing || !this.inSight || document.hidden) return;
    if (calm()) {
      const timer = setTimeout(() => this.moveTo(this.next()), CALM_STEP);
      this.sleep = () => clearTimeout(timer);
    } else {
      const request = requestAnimationFrame((stamp) => {
        this.moveTo(this.after(Math.max(stamp - last, 1)), stamp);
      });
      this.sleep = () => cancelAnimationFrame(request);
    }
  }

  label() {
    say(this.play, this.playing ? "Pause" : "Play");
    enable(this.step, !this.over);
    for (const control of [this.back, this.reset]) enable(control, this.now.block);
  }
}

const calm = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
