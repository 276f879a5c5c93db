// @ts-check
// The reader's work, in the browser's storage. This is stored data: keep reading version 1.
//
// Each piece has a key of its own, "hdmrc-work:FOLDER:CHAPTER:RANDOM", so one tab cannot write over
// what another has saved for a different cell, nor one copy of the book over another's on the same
// host. A piece remembers the cell that it was written for, and finds it again by those words,
// since ids and places change when the book is rebuilt.
//
// Keys were once made with no FOLDER. Every copy reads those and none changes them: it stores its
// own version, which is "null" if the piece is deleted.

/**
 * @typedef {object} Home A cell that the reader can change.
 * @property {string} id
 * @property {string} kind
 * @property {string} title
 * @property {string} words The book's code, or what the exercise asks.
 */
/** @typedef {Home & {key: string, text: string, time: number}} Piece */

const VERSION = 1;
const ALIKE = 0.7; // the share of words by which a changed cell is known, wherever it is
const ALIKE_WITH_ID = 0.3;

const SHARED = "hdmrc-work:";
const OWN = `${SHARED}${new URL("../..", import.meta.url).pathname}:`;
const DELETED = "null";

/**
 * All that is saved for a chapter, newest first. What cannot be understood matches no cell, and so
 * is shown as it is.
 * @param {string} chapter
 * @returns {Piece[]}
 */
export function load(chapter) {
  /** @type {Map<string, string>} */
  const found = new Map();
  try {
    for (const start of [SHARED, OWN]) {
      for (const [key, stored] of Object.entries(localStorage)) {
        if (key.startsWith(`${start}${chapter}:`)) found.set(OWN + key.slice(start.length), stored);
      }
    }
  } catch {
    return [];
  }
  return [...found].filter(([, stored]) => stored !== DELETED).map(([key, stored]) =>
    read(key, stored)
  ).sort((a, b) => b.time - a.time);
}

/** @param {string} key @param {string} stored @returns {Piece} */
function read(key, stored) {
  try {
    const piece = JSON.parse(stored);
    const whole = ["id", "kind", "title", "words", "text"].every((name) =>
      typeof piece[name] === "string"
    );
    const words = piece.words.replace(/^:class: exercise\n|\n:::$/g, ""); // as once stored
    if (piece.version === VERSION && whole) return { time: 0, ...piece, words, key };
  } catch {
    // It is kept, as below.
  }
  return { key, id: "", kind: "", title: "unknown work", words: "", text: stored, time: 0 };
}

/** @param {string} chapter */
export const newKey = (chapter) => `${OWN}${chapter}:${Math.random().toString(36).slice(2)}`;

/**
 * Whether the browser took it.
 * @param {string} key
 * @param {Home} home
 * @param {string} text
 */
export function save(key, { id, kind, title, words }, text) {
  const piece = { version: VERSION, id, kind, title, words, text, time: Date.now() };
  try {
    localStorage.setItem(key, JSON.stringify(piece));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
export function forget(key) {
  try {
    if (SHARED + key.slice(OWN.length) in localStorage) localStorage.setItem(key, DELETED);
    else localStorage.removeItem(key);
  } catch {
    // Then it was never stored.
  }
}

/** @param {string} one @param {string} other The share of their words that both have. */
function likeness(one, other) {
  const [first, second] = [one, other].map((text) => new Set(text.match(/\w+/g)));
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared / (first.size + second.size - shared || 1);
}

/**
 * How surely a piece belongs to a cell, or 0 if it does not.
 * @param {Piece} piece
 * @param {Home} home
 */
function fit(piece, home) {
  if (piece.kind !== home.kind) return 0;
  const sameId = piece.id === home.id;
  if (piece.words === home.words) return sameId ? 4 : 3;
  const alike = likeness(piece.words, home.words);
  return alike >= (sameId ? ALIKE_WITH_ID : ALIKE) ? alike + Number(sameId) : 0;
}

/**
 * Give each piece its cell, surest first. The strays are those that have none.
 * @template {Home} H
 * @param {Piece[]} pieces
 * @param {H[]} homes
 */
export function match(pieces, homes) {
  const pairs = pieces.flatMap((piece) =>
    homes.map((home) => ({ piece, home, score: fit(piece, home) }))
  );
  // A piece whose own cell is still here never settles for one that is merely like it.
  const exact = new Set(pairs.filter(({ score }) => score >= 3).map(({ piece }) => piece));
  /** @type {Map<H, Piece>} */
  const placed = new Map();
  const strays = new Set(pieces);
  for (const { piece, home, score } of pairs.sort((a, b) => b.score - a.score)) {
    if (score >= (exact.has(piece) ? 3 : ALIKE_WITH_ID) && !placed.has(home) && strays.has(piece)) {
      placed.set(home, piece);
      strays.delete(piece);
    }
  }
  return { placed, strays: [...strays] };
}
