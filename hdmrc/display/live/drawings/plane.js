// @ts-check
// A map on which nodes are dragged.

import { transmits } from "../maths/channel.js";
import { drawArrows, RADIUS, towards } from "./arrows.js";
import {
  fill,
  givenHeight,
  holdCount,
  onResize,
  pixelOf,
  roundStep,
  say,
  svg,
  takeArrow,
  tidy,
} from "../core/dom.js";
import { draggable } from "../controls/gesture.js";
import { MAX_COORDINATE, moved } from "../core/settings.js";
import { spread } from "./spread.js";
import { View } from "./view.js";

/** @typedef {import("../maths/channel.js").Point} Point */
/**
 * @typedef {object} Scene
 * @property {import("../maths/channel.js").Snr} snr Of the route.
 * @property {number[]} [slowest] The nodes to ring.
 * @property {number | null} [state] The state whose links to draw.
 * @property {import("./arrows.js").Arrow[]} [links] To draw instead.
 * @property {number[]} [silent] The relays that have nothing to send in it.
 * @property {number[]} [short] The nodes that have failed to decode.
 * @property {Letter[]} [letters]
 * @property {string} [headline]
 * @property {Point} [ring] A place to mark.
 */
/** @typedef {{sender: number, message: number, progress: number}} Letter A message on its way. */

const KEY_STEP = 4, DRAG_STEP = 2, LEAST_HEIGHT = 200; // pixels

export class Plane {
  /**
   * @param {import("../core/frame.js").Frame} frame
   * @param {object} options
   * @param {number} options.shape The height, as a share of the width.
   * @param {boolean} [options.relaysOnly] Pin down the ends, and leave room to pass them.
   * @param {() => void} [options.onSelect]
   */
  constructor(frame, { shape, relaysOnly = false, onSelect = () => {} }) {
    this.frame = frame;
    this.shape = shape;
    this.relaysOnly = relaysOnly;
    this.onSelect = onSelect;
    this.selected = 1;
    this.grid = svg("g", { "aria-hidden": true });
    this.headline = svg("text", { class: "hl-headline", x: "99%", y: 18 });
    this.links = svg("g", { class: "hl-links" });
    this.stalks = svg("path", { class: "hl-stalks" });
    this.nodes = svg("g");
    this.letters = svg("g", { class: "hl-letters", "aria-hidden": true });
    this.ring = svg("g", { class: "hl-axis hl-goal" });
    const layers = [
      this.grid,
      this.headline,
      this.links,
      this.stalks,
      this.ring,
      this.nodes,
      this.letters,
    ];
    const marks = { class: "hl-plane", role: "group", "aria-label": "Map of nodes" };
    this.element = svg("svg", marks, ...layers);
    /** @type {Scene} */
    this.scene = { snr: [] };
    /** @type {View | null} */
    this.view = null;
    /** @type {number[][]} How far each node is drawn from its true place, so as to be seen. */
    this.shifts = [];
    /** @type {number[][]} Where each node is drawn. */
    this.pixels = [];
    this.dragging = false;
    draggable(this.element, (down) => this.grab(down));
  }

  /** The route, and then the spare relays. */
  get points() {
    const { nodes = [], spare = [] } = this.frame.settings;
    return [...nodes, ...spare];
  }

  /** Draw now, after every change, and at every new width. @param {() => void} draw */
  follow(draw) {
    this.frame.follow(draw);
    onResize(this.element, () => {
      this.view = null;
      draw();
    });
  }

  /** The view, zoomed afresh if it no longer suits the nodes. A drag never changes it. */
  fitted() {
    const { points } = this;
    if (this.relaysOnly) {
      const [[x1, y1], [x2, y2]] = [points[0], points[points.length - 1]];
      points.push([x2 + (x2 - x1) / 6, y2 + (y2 - y1) / 6]);
    }
    if (this.view && (this.dragging || this.view.suits(points))) return this.view;
    const width = this.element.clientWidth || 640;
    const height = givenHeight(this.element) || Math.max(width * this.shape, LEAST_HEIGHT);
    this.view = new View(points, [width, height]);
    fill(this.element, { height, viewBox: `0 0 ${width} ${height}` });
    this.grid.replaceChildren(...this.view.grid());
    return this.view;
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.scene = scene;
    const { points } = this, view = this.fitted();
    const places = points.map((point) => view.pixel(point));
    const names = points.map((point, i) => point[2] ?? this.roleOf(i));
    if (!this.dragging || this.shifts.length !== points.length) {
      this.shifts = spread(places, names, view);
    }
    this.pixels = places.map(([x, y], i) => [x + this.shifts[i][0], y + this.shifts[i][1]]);
    this.selected = Math.min(this.selected, points.length - 1);
    holdCount(this.nodes, points.length, (i) => this.makeNode(i)).forEach((node, i) => {
      const [x, y] = points[i], role = this.roleOf(i) || "relay";
      fill(node, {
        transform: `translate(${this.pixels[i]})`,
        class: this.marksOf(i).map((mark) => `hl-${mark}`).join(" "),
        "aria-label": `Node ${i + 1}, ${role}, at ${x}, ${y}`,
      });
      say(node.children[3], names[i]);
    });
    const stalks = places.map((place, i) => {
      const shifted = this.shifts[i].some(Boolean);
      return shifted ? `M${this.pixels[i]}L${place}m0-2a2 2 0 1 0 .01 0` : "";
    });
    fill(this.stalks, { d: stalks.join("") });
    drawArrows(this.links, this.pixels, scene);
    for (
      const ring of holdCount(this.ring, scene.ring ? 1 : 0, () => svg("circle", { r: RADIUS + 5 }))
    ) {
      fill(ring, { transform: `translate(${view.pixel(/** @type {Point} */ (scene.ring))})` });
    }
    this.post(scene.letters ?? []);
    say(this.headline, scene.headline ?? "");
  }

  /** Each letter goes from its sender's rim to the next node's. @param {Letter[]} letters */
  post(letters) {
    const paper = { x: -10, y: -8, width: 20, height: 16, rx: 3 };
    const make = () => svg("g", {}, svg("rect", paper), svg("text", { y: 4 }));
    holdCount(this.letters, letters.length, make).forEach((letter, i) => {
      const { sender, message, progress } = letters[i], [from, to] = this.pixels.slice(sender);
      const hop = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const clear = Math.min(RADIUS + 12, hop / 2);
      const place = towards(from, to, clear + progress * (hop - 2 * clear));
      fill(letter, { transform: `translate(${place})` });
      say(letter.children[1], String(message));
    });
  }

  /** @param {number} node */
  roleOf(node) {
    const used = this.scene.snr.length;
    if (node >= used) return "spare";
    if (node === 0) return "source";
    return node === used - 1 ? "destination" : "";
  }

  /** @param {number} node */
  pinned(node) {
    return this.relaysOnly && this.roleOf(node) !== "";
  }

  /** @param {number} node */
  marksOf(node) {
    const { snr, state = null, slowest = [], silent = [], short = [] } = this.scene;
    const marks = ["node", this.roleOf(node) || "relay"];
    if (state !== null && node < snr.length) {
      if (!transmits(state, node, snr.length)) marks.push("L");
      else if (!silent.includes(node)) marks.push("T");
    }
    if (slowest.includes(node)) marks.push("slowest");
    if (short.includes(node)) marks.push("short");
    if (node === this.selected) marks.push("selected");
    return marks;
  }

  /** @param {number} i */
  makeNode(i) {
    const node = svg(
      "g",
      { "data-node": i + 1, role: "img" },
      svg("circle", { class: "hl-reach", r: 22 }),
      svg("circle", { class: "hl-body", r: RADIUS }),
      svg("text", { y: 4.5 }, String(i + 1)),
      svg("text", { class: "hl-name", y: RADIUS + 15 }),
    );
    if (this.pinned(i)) return node;
    return fill(node, {
      tabindex: 0,
      role: "application",
      "aria-roledescription": "node, moved by the arrow keys",
      focus: () => this.select(i),
      keydown: (event) => this.nudge(i, event),
    });
  }

  /** @param {number} node */
  select(node) {
    this.selected = node;
    this.draw(this.scene);
    this.onSelect();
  }

  /** @param {number} node @param {KeyboardEvent} event */
  nudge(node, event) {
    const arrow = takeArrow(event);
    if (!arrow) return;
    const step = roundStep(KEY_STEP / this.fitted().scale) * (event.shiftKey ? 10 : 1);
    const [dx, dy] = arrow, [x, y] = this.points[node];
    this.frame.change(this.placing(node, [x + dx * step, y + dy * step]));
  }

  /** @param {number} node @param {number[]} point */
  placing(node, point) {
    const [x, y] = point.map((value) => {
      const allowed = Math.min(Math.max(value, -MAX_COORDINATE), MAX_COORDINATE);
      return Number(allowed.toFixed(9));
    });
    return moved(this.frame.settings, node, x, y);
  }

  /** Neighbours' reaches may overlap, so a press takes the nearest. @param {PointerEvent} down */
  grab(down) {
    if (!(/** @type {Element} */ (down.target).closest("[data-node][tabindex]"))) return null;
    const [startX, startY] = pixelOf(this.element, down), view = this.fitted();
    const distances = this.pixels.map(([x, y], i) =>
      this.pinned(i) ? Infinity : Math.hypot(x - startX, y - startY)
    );
    const node = distances.indexOf(Math.min(...distances));
    const [x, y] = view.pixel(this.points[node]), snap = roundStep(DRAG_STEP / view.scale);
    const release = () => {
      this.dragging = false;
      this.draw(this.scene);
    };
    this.dragging = true;
    /** @type {SVGElement} */ (this.nodes.children[node]).focus({ preventScroll: true });
    this.select(node);
    return {
      move: (/** @type {PointerEvent} */ event) => {
        const [nowX, nowY] = pixelOf(this.element, event);
        const pixel = [x + nowX - startX, y + nowY - startY];
        const point = view.point(pixel).map((value) => tidy(Math.round(value / snap) * snap));
        this.frame.preview(this.placing(node, point));
      },
      end: () => {
        this.frame.settle();
        release();
      },
      cancel: () => {
        this.frame.cancel();
        release();
      },
    };
  }
}
