// @ts-check
// One cell's Stop button, its line of status and its output.

import { button, downloadButton, listing, make, saveFile } from "./make.js";
import { ask } from "./python.js";

/** @typedef {import("./python.js").Reply} Reply */

const CHART = 'show.Chart([1, 2, 3], {"rate": [0.5, 0.8, 1.0]}, xlabel="power")';
const INTEGERS =
  "NumPy's integers have 32 bits here, and overflow in silence past 2e9. Use floats there.";

export class Runner {
  /** @type {ReturnType<typeof ask> | undefined} */
  job;

  /**
   * @param {HTMLElement} root What tools/inpage/markup.py wrote for the cell.
   * @param {string} title
   */
  constructor(root, title) {
    this.title = title;
    this.root = root;
    this.output = /** @type {HTMLElement} */ (root.parentElement?.querySelector("[data-output]"));
    this.status = this.find(".hp-status");
    this.find("[data-stop]").onclick = () => this.job?.stop();
  }

  /** @param {string} selector */
  find(selector) {
    return /** @type {HTMLElement} */ (this.root.querySelector(selector));
  }

  /** Take away what a run left, which brings back the book's own output. */
  clear(status = "") {
    this.output.replaceChildren();
    this.status.textContent = status;
    this.root.classList.remove("hp-ran");
  }

  /**
   * Send a request to Python, and show what comes back. A request that is under way gives way.
   * @param {object} request
   * @returns {Promise<Reply>}
   */
  async run(request) {
    while (this.job) await this.stop();
    this.clear();
    this.status.textContent = "Running…";
    this.busy(true);
    const [began, clock] = [performance.now(), this.find(".hp-clock")];
    const bar = /** @type {HTMLProgressElement} */ (this.find("progress"));
    bar.removeAttribute("value");
    const ticking = setInterval(() => {
      clock.textContent = `${Math.round((performance.now() - began) / 1000)} s`;
    }, 1000);
    this.job = ask(this.title, request, (kind, value) => {
      if (kind === "text") this.print(value);
      else if (kind === "figure") this.draw(JSON.parse(value));
      else if (kind === "restart") this.output.replaceChildren();
      else {
        if (this.status.textContent !== value.words) this.status.textContent = value.words;
        if ("share" in value) bar.value = value.share;
        else bar.removeAttribute("value");
      }
    });
    const reply = await this.job.reply;
    clearInterval(ticking);
    clock.textContent = "";
    this.job = undefined;
    this.busy(false);
    this.conclude(reply);
    return reply;
  }

  async stop() {
    const job = this.job;
    job?.stop();
    await job?.reply;
  }

  /** @param {boolean} so */
  busy(so) {
    const stop = this.find("[data-stop]");
    if (!so && document.activeElement === stop) this.find("[data-run]").focus();
    stop.hidden = !so;
    this.output.setAttribute("aria-busy", String(so));
  }

  /** As in a terminal, a carriage return starts the line again. @param {string} text */
  print(text) {
    this.root.classList.add("hp-ran");
    const into = this.output.querySelector(":scope > pre:last-child") ??
      this.output.appendChild(listing(""));
    into.append(text);
    if (text.includes("\r")) into.textContent = into.textContent.replace(/[^\n]*\r(?=[^\n])/g, "");
  }

  /** The build joins the library's figures into figures.js. @param {object} state */
  async draw(state) {
    const el = this.output.appendChild(make("div", { class: "hp-figure", "aria-live": "off" }));
    try {
      const { $widget, $settings, css } = await import(new URL("figures.js", import.meta.url).href);
      el.append(make("style", {}, css));
      $widget.render({ model: $settings.localModel({ ...state, site: true }), el });
    } catch (error) {
      el.replaceChildren(make("p", {}, `The figure could not be drawn. Reload the page. ${error}`));
    }
  }

  /** @param {Reply} reply */
  conclude({ error, note, lacks, large, verdict, earlier, files = {}, stopped }) {
    this.root.classList.add("hp-ran");
    if (error) this.output.append(listing(error, "hp-error"));
    if (note) this.output.append(make("p", {}, note));
    if (large) this.output.append(make("p", { class: "hp-note", "data-integers": "" }, INTEGERS));
    if (lacks) {
      const words = `This needs ${lacks}, which the page does not have. `;
      this.output.append(
        make("p", {}, words, downloadButton("Download the chapter"), " to run it in Jupyter."),
      );
    }
    if (lacks === "Matplotlib") {
      this.output.append(make("p", {}, "To draw curves here, use a line like:"), listing(CHART));
    }
    if (verdict) {
      if (lacks) this.output.append(make("p", {}, "This is for your answer as it stood by then:"));
      const kind = verdict === "Correct." ? "hp-verdict hp-right" : "hp-verdict";
      this.output.append(make("p", { class: kind }, verdict));
    }
    for (const [name, text] of Object.entries(files)) {
      this.output.append(make("p", {}, button(`Save ${name}`, () => saveFile(name, text))));
    }
    let status = "Done";
    if (earlier) status += `, after ${earlier} earlier cell${earlier > 1 ? "s" : ""}`;
    if (stopped) status = "Stopped";
    if (error !== undefined) status = "Did not finish";
    this.status.textContent = `${status}.`;
  }
}
