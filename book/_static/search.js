// @ts-check
// The search page. A hit is a section that holds every word, and it leads to its best passage.

/** @typedef {keyof typeof WEIGHTS} Kind */
/** @typedef {{stem: string, word: string, at: number}} Word */
/** @typedef {{kind: Kind, anchor: string, text: string, formulas: string[], words: Word[]}} Passage */
/** @typedef {{page: string, chapter: Passage, passages: Passage[]}} Section */
/** @typedef {{section: Section, passage: Passage, score: number, exact: boolean}} Hit */

/**
 * The index is from bookbuild/search_index.py. The stemmer and the little words are Sphinx's.
 * @type {{
 *   hdmrcPassages: Record<string, [Kind, string, string, string[]][]>,
 *   Stemmer: new () => {stemWord: (word: string) => string},
 *   stopwords: string[],
 * }}
 */
const given = /** @type {any} */ (globalThis);

const WEIGHTS = { chapter: 8, section: 6, entry: 6, box: 5, caption: 2, prose: 2, code: 1 };
const HEADINGS = ["chapter", "section", "entry"];
const SHORT_FOR = new Map([["thm", "theorem"], ["eq", "equation"], ["eqn", "equation"]]);
const FORMULA = "\ufffc";
const MOST_HITS = 40;
const EXCERPT = { before: 70, length: 230 }; // characters

const stemmer = new given.Stemmer();
/** @type {Map<string, string>} */
const stems = new Map();

/**
 * Words and numbers, so that "theorem4" is "Theorem 4" and "Lovász" is "Lovasz".
 * @param {string} text
 * @returns {Word[]}
 */
function wordsOf(text) {
  return [...text.matchAll(/\p{L}+|\d+(\.\d+)?/gu)].map((found) => {
    const word = found[0];
    if (!stems.has(word)) {
      const plain = word.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
      const british = plain.replace(/(...)iz(e|ing|ation)/, "$1is$2");
      stems.set(word, stemmer.stemWord(british));
    }
    return { stem: stems.get(word) ?? word, word, at: found.index };
  });
}

/** The book, cut at each heading. */
function readSections() {
  /** @type {Section[]} */
  const sections = [];
  for (const [page, rows] of Object.entries(given.hdmrcPassages)) {
    const passages = rows.map(([kind, anchor, text, formulas]) => (
      { kind, anchor, text, formulas, words: wordsOf(text) }
    ));
    const [chapter] = passages;
    for (const passage of passages) {
      if (passage === chapter || HEADINGS.includes(passage.kind)) {
        sections.push({ page, chapter, passages: [] });
      }
      sections[sections.length - 1].passages.push(passage);
    }
  }
  return sections;
}

/**
 * Three letters or more may be the start of a word, as in "Fig. 3". A number must be whole.
 * @param {Word} wanted
 * @param {Word | undefined} found
 */
function fits(wanted, found) {
  if (!found) return false;
  if (found.stem === wanted.stem) return true;
  const start = wanted.word.toLowerCase();
  return start.length >= 3 && !/\d/.test(start) && found.word.toLowerCase().startsWith(start);
}

/**
 * The first place where these words stand together, or -1.
 * @param {Word[]} phrase
 * @param {Word[]} words
 */
function placeOf(phrase, words) {
  return words.findIndex((_, at) => phrase.every((word, step) => fits(word, words[at + step])));
}

/** What the reader typed. */
class Query {
  /** @param {string} text */
  constructor(text) {
    this.text = text.trim().toLowerCase().replace(/^[a-z]+/, (word) => SHORT_FOR.get(word) ?? word);
    this.hasNumber = /\d/.test(text);
    this.phrase = wordsOf(this.text);
    const telling = this.phrase.filter(({ word }) => !given.stopwords.includes(word));
    this.needed = telling.length ? telling : this.phrase;
  }

  /** @param {Passage} passage */
  score({ kind, text, words }) {
    const held = this.needed.filter((word) => placeOf([word], words) >= 0);
    const place = placeOf(this.phrase, words);
    let score = (held.length / this.needed.length) ** 2;
    if (place >= 0) score += 2 + this.phrase.length / words.length; // more, if it says little else
    if (place >= 0 && text.toLowerCase().includes(this.text)) score += 2;
    const statesIt = this.hasNumber && place === 0 && (kind === "box" || kind === "caption");
    return WEIGHTS[kind] * score + (statesIt ? 30 : 0);
  }

  /**
   * @param {Section} section
   * @returns {Hit[]} One or none.
   */
  hitIn(section) {
    const { page, chapter, passages } = section;
    /** @param {Word} word */
    const isHeld = (word) => [chapter, ...passages].some((p) => placeOf([word], p.words) >= 0);
    if (!this.needed.every(isHeld)) return [];
    const scores = passages.map((passage) => this.score(passage));
    const best = Math.max(...scores);
    if (!best) return [];
    // Several titles may mention Theorem 4. Its own chapter is the one in theorem4.html.
    const name = wordsOf(page.split("/").at(-1) ?? "");
    const named = name.length === this.phrase.length && placeOf(this.phrase, name) === 0 &&
      passages[0] === chapter;
    const passage = named ? chapter : passages[scores.indexOf(best)];
    const often = Math.log10(scores.filter(Boolean).length) / 2;
    const score = best + often + (named ? 100 : 0);
    return [{ section, passage, score, exact: placeOf(this.phrase, passage.words) >= 0 }];
  }

  /**
   * The best first. Where "Theorem 4" is found, a "theorem" and a "4" that stand apart are not.
   * @param {Section[]} sections
   */
  hitsIn(sections) {
    const hits = sections.flatMap((section) => this.hitIn(section));
    const exact = hits.filter((hit) => hit.exact);
    return (this.hasNumber && exact.length ? exact : hits).sort((a, b) => b.score - a.score);
  }

  /**
   * The words to mark: the phrase, if it is there, or else each word of it.
   * @param {Word[]} words
   */
  matches(words) {
    const place = this.phrase.length > 1 ? placeOf(this.phrase, words) : -1;
    if (place >= 0) return words.slice(place, place + this.phrase.length);
    return words.filter((found) => this.needed.some((word) => fits(word, found)));
  }
}

/**
 * Some whole words around the first match, with the matches marked and the formulas drawn.
 * @param {Passage} passage
 * @param {Query} query
 */
function excerpt({ text, words, formulas }, query) {
  const matches = query.matches(words);
  const lead = Math.min((matches[0]?.at ?? 0) - EXCERPT.before, text.length - EXCERPT.length);
  const start = lead > 0 ? text.lastIndexOf(" ", lead) + 1 : 0;
  const end = `${text} `.indexOf(" ", Math.min(start + EXCERPT.length, text.length));

  /** @type {Map<number, {html: string, length: number}>} By their place in the text. */
  const inserts = new Map();
  for (const { word, at } of matches) {
    inserts.set(at, { html: `<mark>${word}</mark>`, length: word.length });
  }
  [...text.matchAll(new RegExp(FORMULA, "g"))].forEach((found, number) => {
    inserts.set(found.index, { html: formulas[number], length: 1 });
  });

  const shown = document.createElement("span");
  for (let at = start; at < end; at += inserts.get(at)?.length ?? 1) {
    const insert = inserts.get(at);
    if (insert) shown.insertAdjacentHTML("beforeend", insert.html);
    else shown.append(text[at]);
  }
  if (start > 0) shown.prepend("… ");
  if (end < text.length) shown.append(" …");
  shown.normalize();
  return shown;
}

/**
 * @param {Hit} hit
 * @param {Query} query
 */
function listItem({ section: { page, chapter, passages }, passage }, query) {
  const [heading] = passages;
  const link = document.createElement("a");
  link.href = passage === chapter ? `${page}.html` : `${page}.html#${passage.anchor}`;
  link.append(excerpt(chapter, query));
  if (heading !== chapter) link.append(" › ", excerpt(heading, query));
  const item = document.createElement("li");
  item.append(link);
  const shown = passage === heading ? passages.find(({ kind }) => kind === "prose") : passage;
  if (shown) {
    const context = item.appendChild(document.createElement("p"));
    context.className = `context ${shown.kind}`;
    context.append(excerpt(shown, query));
  }
  return item;
}

/** @param {number} count */
function summary(count) {
  if (count === 0) return "No section has all of those words. Try fewer, or check their spelling.";
  if (count > MOST_HITS) return `The best ${MOST_HITS} of ${count} sections.`;
  return count === 1 ? "One section." : `${count} sections.`;
}

function startSearch() {
  const sections = readSections();
  const box = /** @type {HTMLInputElement} */ (document.querySelector("main input[name=q]"));
  const [status, list] = document.querySelectorAll("#search-results > *");

  function show() {
    const query = new Query(box.value);
    const hits = query.phrase.length ? query.hitsIn(sections) : [];
    status.textContent = query.text ? summary(hits.length) : "";
    list.replaceChildren(...hits.slice(0, MOST_HITS).map((hit) => listItem(hit, query)));
  }

  box.value = new URLSearchParams(location.search).get("q") ?? "";
  box.addEventListener("input", () => {
    show();
    history.replaceState(null, "", `?${new URLSearchParams({ q: box.value })}`); // for Back
  });
  box.focus();
  show();
}

startSearch();
