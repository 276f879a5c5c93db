// @ts-check
// Python, off the page's thread. It takes one request at a time, and ends each with a "reply".

import { boot, list } from "./boot.js";
import { session } from "./session.js";

const FETCHING = "Fetching Python, once only…";
const base = new URL(".", import.meta.url);
const worker = /** @type {any} */ (globalThis);
/** @param {string} kind @param {unknown} value */
const send = (kind, value) => worker.postMessage({ kind, value });

/** The store that lets later pages reuse the download, if the browser allows one. */
async function store() {
  try {
    return await caches.open(`hdmrc-python ${base.pathname}`);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} url
 * @param {number} size
 * @param {(bytes: number) => void} count
 */
async function download(url, size, count) {
  const reply = await fetch(url);
  const name = url.split("/").pop();
  if (!reply.ok || !reply.body) throw new Error(`${name} gave the status ${reply.status}`);
  const pieces = [];
  const reader = reply.body.getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    pieces.push(piece.value);
    count(piece.value.length);
  }
  const file = new Blob(pieces);
  if (file.size !== size) throw new Error(`${name} did not arrive whole`);
  return file;
}

/**
 * The large files, by address. A name changes with its contents, so a stored file is never stale.
 * @param {import("./boot.js").Listing} listing
 */
async function gather(listing) {
  const wanted = Object.values(listing.files);
  const total = wanted.reduce((sum, file) => sum + file.size, 0);
  let arrived = 0;
  const count = (/** @type {number} */ bytes) =>
    send("status", { words: FETCHING, share: (arrived += bytes) / total });
  const kept = await store();
  /** @type {Map<string, ArrayBuffer>} */
  const files = new Map();
  await Promise.all(wanted.map(async ({ name, size }) => {
    const url = new URL(name, base).href;
    const old = await kept?.match(url).then((found) => found?.blob()).catch(() => undefined);
    const file = old ?? await download(url, size, count);
    if (old) count(size);
    else await kept?.put(url, new Response(file)).catch(() => {}); // the disk may be full
    files.set(url, await file.arrayBuffer());
  }));
  for (const old of await kept?.keys().catch(() => []) ?? []) {
    if (!files.has(old.url)) kept?.delete(old);
  }
  return files;
}

/** Pyodide would wait for ever if a fetch or its WebAssembly failed. So both pass through here. */
async function start() {
  send("status", { words: FETCHING });
  const listing = await list(base);
  const files = await gather(listing);
  send("status", { words: "Starting Python…" });
  const instantiate = WebAssembly.instantiateStreaming;
  const refused = new Promise((_, reject) => {
    worker.WebAssembly.instantiateStreaming = (/** @type {[Response, any]} */ ...parts) =>
      instantiate(...parts).catch((error) => {
        reject(new Error(`this browser may be too old for it (${error})`));
        throw error;
      });
  });
  const network = fetch;
  worker.fetch = (/** @type {URL | string} */ url) => {
    const headers = { "Content-Type": "application/wasm" }; // only the engine's is looked at
    return Promise.resolve(new Response(files.get(String(url)), { headers }));
  };
  const python = await Promise.race([boot(base, listing), refused]);
  worker.fetch = network;
  return session(python, send);
}

/** @type {ReturnType<typeof session> | undefined} */
let answer;

worker.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    answer ??= await start();
    send("reply", answer(data));
  } catch (error) {
    const cause = String(error instanceof Error ? error.message : error).trim().split("\n").pop();
    const what = answer ? "Python crashed" : "Python could not be loaded";
    send("fault", `${what}: ${cause?.replace(/\.$/, "")}. Run again to start it afresh.`);
  }
};
