// @ts-check
// A map on which nodes are dragged.

import { transmits } from "../maths/channel.js";
import { drawArrows, RADIUS, towards } from "./arrows.js";
import { fill, holdCount, pixelOf, roundStep, say, svg, takeArrow, tidy } from "../core/dom.js";
import { draggable } from "../controls/gesture.js";
import { inUse, MAX_COORDINATE, moved, radiosOf } from "../core/settings.js";
import { Room } from "./labels.js";
import { ground } from "./shading.js";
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
 * @property {import("./shading.js").Side[]} [sides] The ground to shade.
 * @property {(view: View) => {shapes: Node[], name: (room: Room) => void}} [backdrop] Or other shading.
 * @property {string} [hint] What the chosen node is called.
 * @property {Point} [ring] A place to mark.
 */
/** @typedef {{sender: number, message: number, progress: number}} Letter A message on its way. */

const KEY_STEP = 4, DRAG_STEP = 2; // pixels

export class Plane {
  /**
   * @param {import("../core/card.js").Card} card
   * @param {boolean} relaysOnly Pin down the ends, and leave room to pass them.
   */
  constructor(card, relaysOnly = false) {
    this.card = card;
    this.relaysOnly = relaysOnly;
    this.under = svg("g");
    this.ticks = svg("path", { class: "hl-axis" });
    this.links = svg("g", { class: "hl-links" });
    this.stalks = svg("path", { class: "hl-stalks" });
    this.ring = svg("g", { class: "hl-goal" });
    this.labels = svg("g");
    this.nodes = svg("g");
    this.letters = svg("g", { class: "hl-letters", "aria-hidden": true });
    const { under, ticks, links, stalks, ring, labels, nodes, letters } = this;
    const marks = { class: "hl-plane", role: "group", "aria-label": "Map of nodes" };
    this.element = svg("svg", marks, under, ticks, links, stalks, ring, labels, nodes, letters);
    /** @type {Scene} */
    this.scene = { snr: [] };
    /** @type {View | null} */
    this.view = null;
    /** @type {number[][]} How far each node is drawn from its true place, so as to be seen. */
    this.shifts = [];
    /** @type {number[][]} Where each node is drawn. */
    this.pixels = [];
    /** The drawing's width and height, read once for each change and not for each frame of a run. */
    this.size = [640, 250];
    this.dragging = false;
    card.follow(() => {
      const { clientWidth, clientHeight } = this.element;
      if (clientWidth && !this.dragging) this.size = [clientWidth, clientHeight];
    });
    draggable(this.element, (down) => this.grab(down));
  }

  /** The route, and then the spare relays. */
  get points() {
    return radiosOf(this.card.settings).map(({ point }) => point);
  }

  /** The view, zoomed afresh if it no longer suits the nodes. A drag never changes it. */
  fitted() {
    const { points, size, view } = this;
    if (this.relaysOnly) {
      const [[x1, y1], [x2, y2]] = [points[0], points[points.length - 1]];
      points.push([x2 + (x2 - x1) / 8, y2 + (y2 - y1) / 8], [x1 - (x2 - x1) / 16, y1]);
    }
    const fits = view?.width === size[0] && view.height === size[1];
    if (fits && (this.dragging || view.suits(points))) return view;
    return this.view = new View(points, size);
  }

  /** Where the nodes are drawn. A stalk leads to the true place of one that had to make way. */
  layOut() {
    const { points } = this, view = this.fitted();
    const places = points.map((point) => view.pixel(point));
    if (!this.dragging || this.shifts.length !== points.length) {
      this.shifts = spread(places, points.map((point, i) => point[2] ?? this.roleOf(i)), view);
    }
    const pixels = places.map(([x, y], i) => [x + this.shifts[i][0], y + this.shifts[i][1]]);
    const stalks = places.map((place, i) => this.shifts[i].some(Boolean) ? [pixels[i], place] : []);
    return { pixels, stalks: stalks.filter((stalk) => stalk.length) };
  }

  /** @param {Scene} scene */
  draw(scene) {
    this.scene = scene;
    const { points, size } = this, { pixels, stalks } = this.layOut();
    const room = new Room([2, 2, size[0] - 2, size[1] - 2]);
    this.pixels = pixels;
    fill(this.element, { viewBox: `0 0 ${size.join(" ")}` });
    holdCount(this.nodes, points.length, (i) => this.makeNode(i)).forEach((node, i) => {
      const [x, y] = points[i], role = this.roleOf(i) || "relay";
      room.disc(pixels[i], RADIUS + 1);
      fill(node, {
        transform: `translate(${pixels[i]})`,
        class: this.marksOf(i).map((mark) => `hl-${mark}`).join(" "),
        "aria-label": `Node ${i + 1}, ${role}, at ${x}, ${y}`,
      });
    });
    stalks.forEach((stalk) => room.line(stalk));
    fill(this.stalks, {
      d: stalks.map(([from, to]) => `M${from}L${to}m0-2a2 2 0 1 0 .01 0`).join(""),
    });
    const arrows = drawArrows(this.links, pixels, scene);
    const sides = (scene.sides ?? []).filter(({ nodes }) => nodes.length)
      .map((side) => ground(side, pixels, size, room));
    const backdrop = scene.backdrop?.(this.fitted());
    const under = backdrop?.shapes ?? sides.map(({ shape }) => shape);
    if (under[0] !== (this.under.firstChild ?? undefined)) this.under.replaceChildren(...under);
    const goals = scene.ring ? [this.fitted().pixel(scene.ring)] : [];
    holdCount(this.ring, goals.length, () => svg("circle", { r: RADIUS + 5 })).forEach(
      (ring, i) => {
        fill(ring, { transform: `translate(${goals[i]})` });
        room.disc(goals[i], RADIUS + 6);
      },
    );

    this.label(room, arrows);
    for (const goal of goals) room.beside("best place", goal, RADIUS + 8);
    if (this.view) fill(this.ticks, { d: this.view.scales(room) });
    for (const shading of [...sides, backdrop]) shading?.name(room);
    room.draw(this.labels);
    this.post(scene.letters ?? []);
  }

  /** Name the nodes, and say how any differs from the rest. @param {Room} room @param {number[][][]} arrows */
  label(room, arrows) {
    arrows.forEach((arrow) => room.line(arrow));
    this.points.forEach((point, i) => {
      const hint = i === this.card.node && this.scene.hint;
      const name = point[2] ?? (hint || this.roleOf(i)), own = this.peculiar(i);
      const forms = [[name, ...own], own, [name]].map((parts) => parts.filter(Boolean).join(", "));
      forms.filter(Boolean).some((text) =>
        room.beside(text, this.pixels[i], RADIUS + 4, hint ? "hint" : "name")
      );
    });
  }

  /** A node's power and noise, where they are not those that most nodes have. @param {number} node */
  peculiar(node) {
    const { card } = this, unused = { power: this.scene.snr.length - 1, noise: 0 };
    return /** @type {const} */ (["power", "noise"]).flatMap((name) => {
      const all = card.settings[name];
      if (!Array.isArray(all) || node === unused[name]) return [];
      const used = inUse(card.settings, name);
      const alike = used.filter((value) => value === all[node]).length;
      if (2 * alike > used.length) return [];
      return all[node] ? `${name} ${card.typed(name, all[node])}` : "silent";
    });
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
    if (node === this.card.node) marks.push("selected");
    if (this.peculiar(node).length) marks.push("peculiar");
    return marks;
  }

  /** @param {number} i */
  makeNode(i) {
    const node = svg(
      "g",
      { "data-node": i + 1, role: "img" },
      svg("circle", { class: "hl-reach", r: 22 }),
      svg("circle", { class: "hl-body", r: RADIUS }),
      svg("text", { y: 5 }, String(i + 1)),
      svg("circle", { class: "hl-badge", cx: 10, cy: -10, r: 4 }),
    );
    if (this.pinned(i)) return fill(node, { click: () => this.inspect(i) });
    return fill(node, {
      tabindex: 0,
      role: "application",
      "aria-roledescription": "node, moved by the arrow keys. Enter opens its settings",
      focus: () => this.card.select(i),
      keydown: (event) => event.key === "Enter" ? this.inspect(i) : this.nudge(i, event),
    });
  }

  /** Show a node's own settings. @param {number} node */
  inspect(node) {
    this.card.select(node);
    this.card.drawer.open("Settings");
  }

  /** @param {number} node @param {KeyboardEvent} event */
  nudge(node, event) {
    const arrow = takeArrow(event);
    if (!arrow) return;
    const step = roundStep(KEY_STEP / this.fitted().scale) * (event.shiftKey ? 10 : 1);
    const [dx, dy] = arrow, [x, y] = this.points[node];
    this.card.change(this.placing(node, [x + dx * step, y + dy * step]));
  }

  /** @param {number} node @param {number[]} point */
  placing(node, point) {
    const place = point.map((value) => {
      const allowed = Math.min(Math.max(value, -MAX_COORDINATE), MAX_COORDINATE);
      return Number(allowed.toFixed(9));
    });
    return moved(this.card.settings, node, place);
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
    let still = true;
    this.dragging = true;
    /** @type {SVGElement} */ (this.nodes.children[node]).focus({ preventScroll: true });
    this.card.select(node);
    return {
      move: (/** @type {PointerEvent} */ event) => {
        const [nowX, nowY] = pixelOf(this.element, event);
        still &&= Math.hypot(nowX - startX, nowY - startY) < DRAG_STEP;
        if (still) return;
        const pixel = [x + nowX - startX, y + nowY - startY];
        const point = view.point(pixel).map((value) => tidy(Math.round(value / snap) * snap));
        this.card.preview(this.placing(node, point));
      },
      end: () => {
        this.card.settle();
        release();
        if (still) this.inspect(node);
      },
      cancel: () => {
        this.card.cancel();
        release();
      },
    };
  }
}
