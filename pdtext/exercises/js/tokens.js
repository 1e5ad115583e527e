// Split typed mathematics into tokens.

import { RULES } from "./rules.js";

export class Mistyped extends Error {
  constructor(problem, ...details) {
    super(fill(RULES.RETYPE[problem], details));
  }
}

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

// Returns the tidy text, once for each thing that its commas and spaces may mean.
export function variants(typed, isList) {
  if ([...typed].length > RULES.LONGEST_TEXT) throw new Mistyped("long");
  const tidy = respell(respell(typed, RULES.RAISED).normalize("NFKC"), RULES.SPELLINGS);
  const text = respell(tidy, [...(isList ? RULES.ENTRY_NAMES : []), ...RULES.NAME]);
  const texts = [text, ...RULES.VARIANTS.map((rule) => respell(text, [rule]))];
  const unparted = texts.filter((each) => isList && !/[,;]/.test(each));
  const parted = unparted.flatMap((each) => RULES.GAPS.map((gap) => respell(each, [gap])));
  return [...new Set([...texts, ...parted])];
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
      const word = text.slice(start).match(/[A-Za-z]{1,30}/)[0];
      throw new Mistyped("name", word, ["numbers", ...symbols].join(", "));
    }
    found.push({ kind, text: /\p{C}/u.test(name) ? "?" : name, spaced });
    [at, spaced] = [at + size, false];
  }
  if (found.length > RULES.MOST_TOKENS) throw new Mistyped("long");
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
