// @ts-check
// The page's side of the worker: a queue of requests, and a way to stop one.

/**
 * @typedef {object} Reply What tools/inpage/session.py answers, or "stopped".
 * @property {string} [error]
 * @property {string} [lacks] A package that the code needs.
 * @property {string} [cell] The id of the cell in which it went wrong.
 * @property {string} [note] Why a name is missing.
 * @property {string[]} [wants] The ids of postponed cells that are needed after all.
 * @property {boolean} [waits] The cell was postponed.
 * @property {string} [verdict]
 * @property {boolean} [large] The code may make integers that overflow.
 * @property {number} [earlier] How many cells ran first.
 * @property {Record<string, string>} [files] What the command wrote.
 * @property {boolean} [stopped]
 */
/** @typedef {"text" | "figure" | "restart" | "status"} Kind */
/** @typedef {(kind: Kind, value: any) => void} Listener */
/** @typedef {{title: string, request: object, listen: Listener, end: (reply: Reply) => void}} Job */

/** @type {Worker | undefined} */
let worker;
/** @type {Job[]} The first is running. */
const jobs = [];

function begin() {
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = () => abandon({ error: "Python could not be loaded. Run again to retry." });
    worker.onmessage = ({ data: { kind, value } }) => {
      if (kind === "reply") finish(value);
      else if (kind === "fault") abandon({ error: value });
      else jobs[0]?.listen(kind, value);
    };
  }
  worker.postMessage(jobs[0].request);
  tellWaiting();
}

function tellWaiting() {
  const words = `Waiting for ${jobs[0].title} to finish…`;
  for (const job of jobs.slice(1)) job.listen("status", { words });
}

/** @param {Reply} reply */
function finish(reply) {
  jobs.shift()?.end(reply);
  if (jobs.length) begin();
}

/**
 * A static host cannot send the headers that interrupting Python needs, so the worker is ended.
 * @param {Reply} reply
 */
function abandon(reply) {
  if (worker) worker.onmessage = worker.onerror = null;
  worker?.terminate();
  worker = undefined;
  finish(reply);
}

/**
 * @param {string} title What it is called, by those that wait for it.
 * @param {object} request
 * @param {Listener} listen
 * @returns {{reply: Promise<Reply>, stop: () => void}}
 */
export function ask(title, request, listen) {
  /** @type {Job} */
  const job = { title, request, listen, end: () => {} };
  const reply = new Promise((resolve) => job.end = resolve);
  jobs.push(job);
  if (jobs.length === 1) begin();
  else tellWaiting();

  function stop() {
    const place = jobs.indexOf(job);
    if (place === 0) abandon({ stopped: true });
    else if (place > 0) jobs.splice(place, 1)[0].end({ stopped: true });
  }
  return { reply, stop };
}
