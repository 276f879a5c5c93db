// @ts-check
// The form that runs `hdmrc solve` on the reader's own file, inside the worker.

import { listing, make } from "./make.js";
import { Runner } from "./runner.js";
import { flag } from "./stale.js";

const LARGEST = 200e6; // bytes, as the form says: Python has 4 GB at most, and a phone far less

/**
 * @param {HTMLElement} root
 * @returns {() => void} What its button does.
 */
export function tableForm(root) {
  const runner = new Runner(root, "your table");
  const [chooser, options] = root.querySelectorAll("input");
  let solvedWith = "";
  const STALE = "This is for the options as they were. Press Solve to bring it up to date.";
  const review = () =>
    flag(runner.output, runner.output.hasChildNodes() && options.value !== solvedWith ? STALE : "");

  /** @param {string} words */
  async function refuse(words) {
    await runner.stop();
    runner.clear();
    runner.output.append(make("p", {}, words));
  }

  /** Gives the error, if the command refuses the file. */
  async function solve() {
    solvedWith = options.value;
    review();
    const chosen = chooser.files?.[0];
    if (!chosen && !/(^|\s)(--help|-h)(\s|$)/.test(options.value)) {
      return refuse("Choose a file first.");
    }
    const file = chosen ?? new File([], "table");
    if (file.size > LARGEST) {
      return refuse(`${file.name} is over ${LARGEST / 1e6} MB. Use hdmrc solve in a terminal.`);
    }
    const content = await file.arrayBuffer().catch(() => undefined);
    if (!content) {
      chooser.value = ""; // or choosing the same file again would not count as a change
      return refuse(`${file.name} has changed or moved since you chose it. Choose it again.`);
    }
    const request = { name: file.name, options: solvedWith, file: new Uint8Array(content) };
    return (await runner.run(request)).error;
  }

  // The options that the form starts with are only for a table that cannot do without them.
  chooser.addEventListener("change", async () => {
    if (options.value === options.defaultValue) options.value = "";
    if (await solve() === undefined || options.value || !options.defaultValue) return;
    const refusal = runner.output.textContent;
    options.value = options.defaultValue;
    if (await solve() === undefined || runner.output.textContent === refusal) return;
    const words = "That is with the form's starting options, which suit positions. Without them:";
    runner.output.append(make("p", {}, words), listing(refusal));
  });
  options.addEventListener("input", review);
  return () => runner.job && options.value === solvedWith || solve(); // it may be under way
}
