// Split typed mathematics into tokens.

import { RULES } from "./rules.js";

export class Mistyped extends Error {}

export const mistyped = (problem, ...details) => new Mistyped(fill(RULES.RETYPE[problem], details));

export function fill(sentence, details) {
  return sentence.replace(/\{(\d)\}/g, (_, i) => details[i]);
}

function respell(typed, table) {
  const rewrite = (text, [pattern, python]) => {
    const replacement = python.replace(/\\(\\|\d|g<0>)/g, (_, what) =>
      what === "\\" ? what : `$${what === "g<0>" ? "&" : what}`,
    );
    return text.replace(new RegExp(pattern, "g"), replacement);
  };
  return table.reduce(rewrite, typed);
}

const SPOKEN = new Map(Object.entries(RULES.SPOKEN));

function tidy(typed) {
  if ([...typed].length > RULES.LONGEST_TEXT) throw mistyped("long");
  const text = respell(respell(typed, RULES.RAISED).normalize("NFKC"), RULES.SPELLINGS);
  const inDigits = text.replace(/[A-Za-z]+/g, (word) => SPOKEN.get(word.toLowerCase()) ?? word);
  return respell(inDigits, RULES.PHRASES);
}

// Returns each unit in the text as it was typed, with its name and its power.
export function units(typed) {
  const found = [...tidy(typed).matchAll(new RegExp(RULES.UNIT, "g"))];
  return found.map(([, text, per, square, base, power = 1]) => [
    text.replaceAll("\\", "").replaceAll("mu", "µ"),
    Object.keys(RULES.UNITS).find((name) => base.match(`^(?:${RULES.UNITS[name]})$`)),
    power * (per ? -1 : 1) * (square ? 2 : 1),
  ]);
}

// Returns the tidy text for each thing that it may mean, and whether that one is usual.
export function variants(typed, isList, hasSymbols) {
  const answer = respell(tidy(typed), isList ? [] : RULES.ASIDES);
  const text = hasSymbols ? answer : respell(answer, [[RULES.UNIT, ""]]);
  const labels = [...text.matchAll(new RegExp(RULES.LABEL, "g"))].map((label) => +label[1]);
  if (isList && labels.some((index, i) => index < labels[i - 1])) throw mistyped("labels");
  const thousands = !isList || /, |;/.test(text) ? RULES.THOUSANDS : [];
  const texts = [text, ...[...RULES.VARIANTS, ...thousands].map((rule) => respell(text, [rule]))];
  const unparted = texts.filter((each) => isList && !/[,;]/.test(each));
  texts.push(...unparted.flatMap((each) => RULES.GAPS.map((gap) => respell(each, [gap]))));
  const unusual = RULES.UNUSUAL.map((rule) => respell(text, [rule]));
  return [...new Set([...texts, ...unusual])].map((each) => [each, texts.includes(each)]);
}

const BRACKETS = { "[": "(", "{": "(", "]": ")", "}": ")", ";": "," };

export function tokens(text, symbols) {
  const found = [];
  for (let at = 0, spaced = false; at < text.length; ) {
    const rest = text.slice(at);
    if (" \\".includes(rest[0])) {
      spaced ||= rest[0] === " ";
      at += 1;
      continue;
    }
    const digits = rest.match(`^${RULES.NUMBER}`)?.[0];
    const sign = rest.startsWith("!!") ? "!!" : [...rest][0];
    let [size, kind, name] = [sign.length, "sign", BRACKETS[sign] ?? sign];
    if (digits) [size, kind, name] = [digits.length, "number", digits.toLowerCase()];
    else if (/[A-Za-z]/.test(sign)) [size, , kind, name] = longestName(rest, symbols);
    if (!size) {
      const start = text.slice(0, at).replace(/[A-Za-z]*$/, "").length;
      const word = text.slice(start).match(/[A-Za-z]+/)[0];
      [size, kind, name] = [start + word.length - at, "unknown", word.slice(0, 30)];
      if (/^x$/i.test(word) && found.length && rest.slice(1).match(`^${RULES.AFTER_TIMES}`)) {
        [kind, name] = ["sign", "*"];
      }
    }
    found.push({ kind, text: /\p{C}/u.test(name) ? "?" : name, spaced });
    [at, spaced] = [at + size, false];
  }
  if (found.length > RULES.MOST_TOKENS) throw mistyped("long");
  return found;
}

function longestName(text, symbols) {
  const found = [[0, 0, "", ""]];
  for (const symbol of symbols) {
    const pattern = symbol.replace(/_?(\d+)$/, "(?:_?$1|_[({]$1[)}])");
    const match = text.match(new RegExp(`^${pattern}`, "i"));
    if (match) found.push([match[0].length, text[0] === symbol[0] ? 3 : 0, "symbol", symbol]);
  }
  for (const [word, [kind, name]] of Object.entries(RULES.WORDS)) {
    if (text.slice(0, word.length).toLowerCase() === word) found.push([word.length, 2, kind, name]);
  }
  if (text[0] === "C") {
    const isCall = /^C ?\([^,;]*[,;]/.test(text);
    found.push(isCall ? [1, 1, "function", "binomial"] : [1, -1, "sign", "choose"]);
  }
  return found.sort((a, b) => b[0] - a[0] || b[1] - a[1])[0];
}
