// The homework page: open a student's sheet, keep their work, and save the file that they hand in.
// That file is this page, with their sheet alone, so they can open it and go on working.

import { isBlank, readChoice, readNumber, spelling, tidy } from "./reading.js";

/**
 * Format 2 of a student's work, in the browser's storage and in the file that uploads.py reads.
 * @typedef {object} Work
 * @property {number} format
 * @property {string} set
 * @property {string} writing Which writing of the set this is.
 * @property {string} id As `spelling` gives it.
 * @property {number} changed When, in milliseconds since 1970.
 * @property {Record<string, string>} answers By name, for each box that has been typed in.
 * @property {Record<string, number>} times When each last changed. Format 1 has only `changed`.
 */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */

/** @type {(selector: string, root?: ParentNode) => HTMLInputElement} */
const find = (selector, root = document) => /** @type {any} */ (root.querySelector(selector));
const boxes = () => /** @type {Box[]} */ ([...document.querySelectorAll("#sheet [name]")]);
const json = (/** @type {object} */ data) => JSON.stringify(data).replaceAll("<", "\\u003c");

/** A screen reader speaks a line when it is set. @param {string} selector @param {string} text */
function say(selector, text) {
  if (find(selector).textContent !== text) find(selector).textContent = text;
}

const [idBox, own, shared] = ["[name=id]", "[data-own]", "[data-shared]"].map((x) => find(x));
const { sheets, ...about } = JSON.parse(find("#set").textContent);
/** @type {Work | null} */
const inFile = JSON.parse(find("#work").textContent);
/** @type {Record<string, Work>} By id, all the work that this page has held. */
const opened = {};
/** @type {Work} */
let work;
let unsaved = false; // the sheet has answers that no saved file holds
let safe = false; // the browser will still have them when this tab is closed

/** The 64-bit FNV-1a hash, under which a sheet is filed. @param {string} text */
function label(text) {
  let value = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  }
  return value.toString(16).padStart(16, "0");
}

/** @param {string} id @returns {Promise<string | undefined>} */
async function sheetOf(id) {
  const name = label(`${id}/${about.writing}`);
  if (!sheets[name[0]]) return undefined;
  const bytes = Uint8Array.from(atob(sheets[name[0]]), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return (await new Response(stream).json())[name];
}

const storageKey = () => `hdmrc-homework/${about.writing}/${work.id}`;

/** @param {"localStorage" | "sessionStorage"} storage @returns {Work | null} */
function keptIn(storage) {
  try {
    return JSON.parse(globalThis[storage].getItem(storageKey()) ?? "null");
  } catch {
    return null; // the browser keeps nothing, which `keep` will say
  }
}

/** Take in what the file and the browser hold. For each box, the later answer wins. */
function recall() {
  for (const other of [inFile, keptIn("localStorage"), keptIn("sessionStorage")]) {
    if (other?.id !== work.id) continue;
    for (const [name, answer] of Object.entries(other.answers)) {
      const time = other.times?.[name] ?? other.changed;
      if (time > (work.times[name] ?? -1)) enter(name, answer, time);
    }
  }
  // The page itself holds the work too, so that the browser's own "Save page as" hands it in.
  find("#work").textContent = json(work);
  for (const box of boxes()) {
    const answer = work.answers[box.name] ?? "";
    if (box.value !== answer) box.value = answer;
    if (box.defaultValue !== answer) box.defaultValue = answer;
    explain(box);
  }
}

/** @param {string} name @param {string} answer @param {number} time */
function enter(name, answer, time) {
  work.answers[name] = answer;
  work.times[name] = time;
  work.changed = Math.max(work.changed, time);
}

/** Keep the work on the student's own computer, or else only in this tab. */
function keep() {
  recall();
  try {
    (own.checked ? localStorage : sessionStorage).setItem(storageKey(), JSON.stringify(work));
    if (shared.checked) localStorage.removeItem(storageKey());
    safe = own.checked;
    say("#saved", "When you have finished, save the file and upload it.");
  } catch {
    safe = false;
    const warning = "This browser is not keeping your work. Save the file before you close it.";
    for (const place of ["#welcome", "#saved"]) say(place, warning);
  }
}

/** Say how a box will be read, unless that is plain. The page holds no answers. @param {Box} box */
function explain(box) {
  if (box instanceof HTMLTextAreaElement) return;
  const text = tidy(box.value);
  const choices = JSON.parse(box.dataset.choices ?? "null");
  const read = choices
    ? readChoice(text, choices)
    : readNumber(text, JSON.parse(box.dataset.units ?? "[]"));
  const unread = read === null && !isBlank(text);
  let message = "";
  if (unread) {
    message = choices ? `Type one of ${choices.join(", ")}.` : "Cannot be read as one number.";
  } else if (read !== null && read !== text && read !== Number(text)) {
    message = `Read as ${typeof read === "number" ? Number(read.toPrecision(10)) : read}.`;
  }
  box.setAttribute("aria-invalid", String(unread));
  say(`#read-${box.name}`, message);
}

/** Show the work of this id, whose sheet is in the page. @param {string} id */
function begin(id) {
  work = opened[id] ??= { ...about, id, changed: 0, answers: {}, times: {} };
  idBox.defaultValue = tidy(idBox.value);
  own.checked = Boolean(keptIn("localStorage")?.times); // they have answered before
  shared.checked = false;
  recall();
  unsaved = boxes().some((box) => box.value !== (inFile?.answers[box.name] ?? ""));
  const more = "This browser has work that the file lacks, and shows it. Save again to hand it in.";
  const check = `This is the sheet of ${idBox.defaultValue}. Check that id: the marks go to it.`;
  say("#welcome", inFile && unsaved ? `${check} ${more}` : check);
  keep();
  find("#paper").hidden = false;
}

async function openSheet() {
  const id = spelling(idBox.value);
  if (work?.id === id) return begin(id);
  const sheet = await sheetOf(id);
  if (sheet) {
    find("#sheet").innerHTML = sheet;
    return begin(id);
  }
  find("#welcome").textContent = inFile
    ? `This file holds only the sheet of ${idBox.defaultValue}.`
    : `No sheet has the id ${idBox.value}. Check it. If you joined late, ask your lecturer.`;
}

/** This page, with only the sheet that it shows. It can be read even without its script. */
function fileToHandIn() {
  const copy = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
  find("#set", copy).textContent = json({ ...about, sheets: {} });
  find("#saved", copy).textContent = "";
  // The work goes first, where `mark` looks for it, whatever a browser's extensions have added.
  find("head", copy).prepend(find("meta[charset]", copy), find("#work", copy));
  return new Blob([`<!doctype html>\n${copy.outerHTML}`], { type: "text/html" });
}

function save() {
  const link = document.createElement("a"), typedId = idBox.defaultValue;
  link.href = URL.createObjectURL(fileToHandIn());
  link.download = `${about.set}-${typedId}-answers`.replace(/[^\p{L}\d]+/gu, "-") + ".html";
  link.click();
  unsaved = false;
  const list = (/** @type {string} */ what, /** @type {(box: Box) => boolean} */ test) => {
    const names = boxes().filter(test).map((box) => box.name.replace("argument", "argument "));
    return names.length ? ` ${what}: ${names.join(", ")}.` : "";
  };
  find("#saved").textContent =
    `Saved ${link.download}, for the id ${typedId}. It is not handed in until you upload it.` +
    list("Cannot be read", (box) => box.getAttribute("aria-invalid") === "true") +
    list("Still empty", (box) => isBlank(tidy(box.value)));
  find("#saved").scrollIntoView({ block: "center" });
}

find("#who").addEventListener("submit", (event) => {
  event.preventDefault();
  openSheet().catch(() => {
    find("#welcome").textContent = "The sheet will not open. Try a newer browser, or a new copy.";
  });
});
idBox.addEventListener("input", () => {
  find("#paper").hidden = true; // so that nobody types on into the last id's sheet
  if (work) say("#welcome", "Press Open my sheet.");
});
find("#sheet").addEventListener("input", (event) => {
  const { name, value } = /** @type {Box} */ (event.target);
  enter(name, value, Math.max(Date.now(), (work.times[name] ?? 0) + 1));
  unsaved = true;
  keep();
});
find("#whose").addEventListener("change", keep);
find("[data-save]").addEventListener("click", save);
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || find("#paper").hidden) return;
  event.preventDefault(); // the browser might save the page as it was when it was opened
  save();
});
addEventListener("beforeunload", (event) => unsaved && !safe && event.preventDefault());

// If a page from disk touches storage before its first frame, even by listening, Chromium now and
// then gives it an empty one that keeps nothing. So the sheet waits for that frame.
find("#paper").hidden = true;
await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
addEventListener("storage", (event) => work && event.key === storageKey() && recall());
if (inFile) begin(inFile.id);
