// Read what a student types. Python marks it by the same rules, in responses.py and form.py.

const LONGEST = 200;
const UNIT = /^(.*?) ?([a-z][a-z /]*[a-z])$/;
const BITS = /^((bits?|b)( per |\/)((channel )?use|s\/hz)|bits?|bpcu|bps\/hz)$/;
const POWER = / ?[x×*·] ?10(?:\^\(?([+-]?\d+)\)?|([⁺⁻]?[⁰¹²³⁴-⁹]+))$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*(?!\1)[.,]\d+$/;
const DECIMAL = /^[+-]?(\d+\.?|\d*[.,]\d+)(e[+-]?\d+)?$/;

/** Text without invisible marks, wide characters or extra spaces. @param {string} text */
export function tidy(text) {
  const visible = text.replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "");
  const narrow = visible.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"));
  return narrow.replace(/\s+/g, " ").trim();
}

/** One spelling for all the ways to type an id. @param {string} id */
export function spelling(id) {
  const bare = tidy(id).normalize("NFKC").replace(/^#/, "").replaceAll("\u2019", "'");
  return bare.toUpperCase().toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** @param {string} text Tidied. */
export function isBlank(text) {
  return /^[-\u2013\u2014]*$/.test(text);
}

/** @param {string} text @returns {number} NaN if it is no decimal. */
function decimal(text) {
  const power = POWER.exec(text);
  const raised = power && (power[1] ?? power[2].normalize("NFKC").replace("\u2212", "-"));
  let digits = text.slice(0, power?.index);
  const grouped = GROUPED.exec(digits);
  if (grouped) digits = digits.replaceAll(grouped[1], "");
  if (raised) digits += `e${raised}`;
  return DECIMAL.test(digits) ? Number(digits.replace(",", ".")) : NaN;
}

/**
 * A decimal, a fraction or a percentage, or null if the text is none of them.
 * @param {string} text Tidied.
 * @param {string[]} units Those that the question names.
 */
export function readNumber(text, units) {
  if (text.length > LONGEST) return null;
  text = text.toLowerCase().replaceAll("\u2212", "-").replace(/^[=≈~] ?|\.$/g, "");
  const withUnit = UNIT.exec(text);
  if (withUnit && !BITS.test(withUnit[2]) && !units.includes(withUnit[2])) return null;
  if (withUnit) text = withUnit[1];
  const terms = text.replace(/%$/, "").split("/").map((term) => decimal(term.trim()));
  const value = terms[0] / (terms[1] ?? 1) / (text.endsWith("%") ? 100 : 1);
  return terms.length <= 2 && Number.isFinite(value) ? value : null;
}

/**
 * The choice that the text names, with or without the sheet's noun, or null.
 * @param {string} text Tidied.
 * @param {string[]} choices
 */
export function readChoice(text, choices) {
  if (text.length > LONGEST) return null;
  const words = text.toLowerCase().replace(/^[().]+|[().]+$/g, "").split(" ");
  const kept = words.filter((word) => !["state", "cut", "node", "relay"].includes(word));
  const said = [kept.join(""), words.join("")];
  return choices.find((choice) => said.includes(choice.toLowerCase().replaceAll(" ", ""))) ?? null;
}
