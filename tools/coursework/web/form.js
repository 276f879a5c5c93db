// The homework page: open a student's sheet, keep their work, and save the file that they hand in.
// That file is this page, with their sheet alone, so they can open it and go on working.

import { isBlank, readChoice, readNumber, spelling, tidy } from "./reading.js";

/**
 * Format 1 of a student's work, in the browser's storage and in the file that uploads.py reads.
 * @typedef {object} Work
 * @property {number} format
 * @property {string} set
 * @property {string} writing Which writing of the set this is.
 * @property {string} id As `spelling` gives it.
 * @property {number} changed When, in milliseconds since 1970.
 * @property {Record<string, string>} answers By name, for each box that has been typed in.
 */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */

/** @param {string} selector @param {ParentNode} root */
const find = (
  selector,
  root = document,
) => /** @type {HTMLElement} */ (root.querySelector(selector));
/** @param {ParentNode} root */
const boxes = (
  root = document,
) => /** @type {Box[]} */ ([...root.querySelectorAll("#sheet [name]")]);

/**
 * A screen reader speaks these lines when they are set, so set one only if it has changed.
 * @param {string} selector
 * @param {string} text
 */
function say(selector, text) {
  if (find(selector).textContent !== text) find(selector).textContent = text;
}

const idBox = /** @type {HTMLInputElement} */ (find("[name=id]"));
const { sheets, ...about } = JSON.parse(find("#set").textContent);
/** @type {Work | null} */
const inFile = JSON.parse(find("#work").textContent);
/** @type {Work} */
let work;
let typedId = "";
let atRisk = false; // there is work that neither the browser nor a saved file holds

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

/** Take in what the browser has kept. Where both have a box, the later work wins. */
function recall() {
  try {
    /** @type {Work} */
    const kept = JSON.parse(localStorage.getItem(storageKey()) ?? "");
    const [older, newer] = [kept, work].sort((a, b) => a.changed - b.changed);
    work = { ...work, changed: newer.changed, answers: { ...older.answers, ...newer.answers } };
  } catch {
    // Nothing is kept, or the browser keeps nothing, which `keep` will say.
  }
  for (const box of boxes()) {
    box.value = work.answers[box.name] ?? "";
    explain(box);
  }
}

/** @param {Box} box */
function keep(box) {
  work.answers[box.name] = box.value;
  work.changed = Math.max(Date.now(), work.changed + 1);
  try {
    localStorage.setItem(storageKey(), JSON.stringify(work));
    say("#saved", "When you have finished, save the file and upload it.");
  } catch {
    atRisk = true;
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

/** @param {Work} start */
function begin(start) {
  work = structuredClone(start);
  typedId = tidy(idBox.value);
  recall();
  find("#paper").hidden = false;
  find("#saved").textContent = "";
  const differs = boxes().some((box) => box.value !== (start.answers[box.name] ?? ""));
  const state = inFile && differs
    ? "This browser has work that the file lacks, and shows it. Save again to hand that in."
    : "Your work is kept in this browser as you type.";
  find("#welcome").textContent =
    `This is the sheet of ${typedId}. Check that id: the marks go to it. ${state}`;
}

async function openSheet() {
  const id = spelling(idBox.value);
  if (work?.id === id) return begin(inFile && !atRisk ? inFile : work);
  if (atRisk && !confirm("The work on this sheet is not saved. Leave it?")) return;
  const sheet = await sheetOf(id);
  if (sheet) {
    find("#sheet").innerHTML = sheet;
    atRisk = false;
    return begin({ ...about, id, changed: 0, answers: {} });
  }
  find("#paper").hidden = true;
  find("#welcome").textContent = inFile
    ? `This file holds only the sheet of ${typedId}.`
    : `No sheet has the id ${idBox.value}. Check it. If you joined late, ask your lecturer.`;
}

/** This page with the work written into it, so that it can be read even without its script. */
function fileToHandIn() {
  const copy = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
  const json = (/** @type {object} */ data) => JSON.stringify(data).replaceAll("<", "\\u003c");
  find("#work", copy).textContent = json(work);
  find("#set", copy).textContent = json({ ...about, sheets: {} });
  find("#saved", copy).textContent = "";
  find("[name=id]", copy).setAttribute("value", typedId);
  for (const box of boxes(copy)) box.defaultValue = work.answers[box.name] ?? "";
  // The work goes first, where `mark` looks for it, whatever a browser's extensions have added.
  find("head", copy).prepend(find("meta[charset]", copy), find("#work", copy));
  return new Blob([`<!doctype html>\n${copy.outerHTML}`], { type: "text/html" });
}

function save() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(fileToHandIn());
  link.download = `${about.set}-${typedId}-answers`.replace(/[^\p{L}\d]+/gu, "-") + ".html";
  link.click();
  atRisk = false;
  const list = (/** @type {string} */ what, /** @type {(box: Box) => boolean} */ test) => {
    const names = boxes().filter(test).map((box) => box.name.replace("argument", "argument "));
    return names.length ? ` ${what}: ${names.join(", ")}.` : "";
  };
  find("#saved").textContent =
    `Saved ${link.download}, for the id ${typedId}. It is not handed in until you upload it.` +
    list("Cannot be read", (box) => box.getAttribute("aria-invalid") === "true") +
    list("Still empty", (box) => isBlank(tidy(box.value)));
}

find("#who").addEventListener("submit", (event) => {
  event.preventDefault();
  openSheet().catch(() => {
    find("#welcome").textContent = "The sheet will not open. Try a newer browser, or a new copy.";
  });
});
find("#sheet").addEventListener("input", (event) => {
  const box = /** @type {Box} */ (event.target);
  keep(box);
  explain(box);
});
find("[data-save]").addEventListener("click", save);
addEventListener("beforeunload", (event) => atRisk && event.preventDefault());

// If a page from disk touches storage before its first frame, even by listening, Chromium now and
// then gives it an empty one that keeps nothing. So the sheet waits for that frame.
find("#paper").hidden = true;
await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
addEventListener("storage", (event) => work && event.key === storageKey() && recall());
if (inFile) begin(inFile);
