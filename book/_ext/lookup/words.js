// Reduces text to words that compare equal whatever their case, accents, hyphens or plural.

import { spell } from "./spelling.js";

// A number such as 7.6, C.1 or 3.q2 is one word.
export const WORD =
  /(?<![\p{L}\d])(?:\d+|[a-z])\.q?\d+|\d+(?:\.q?\d+)?|\p{L}[\p{L}\p{M}_]*(?:['’]s\b)?/giu;
export const FORMULA = /(\\\(.*?\\\)|\\\[.*?\\\])/;

const SHORT_FOR = {
  equation: "eq eqs eqn",
  theorem: "thm",
  lemma: "lem",
  corollary: "cor",
  definition: "def defn",
  exercise: "ex",
  figure: "fig",
  chapter: "ch chap",
  appendix: "app",
  // The book says "law", and most courses do not.
  law: "distribution distributions",
  square: "squared",
};
const stems = new Map(
  Object.entries(SHORT_FOR).flatMap(([word, short]) => short.split(" ").map((s) => [s, word])),
);

export function plain(word) {
  return word
    .normalize("NFKD")
    .replace(/\p{M}|['’]s$/giu, "")
    .toLowerCase();
}

function singular(word) {
  if (word.length < 4) return word;
  return word.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|(?<![sui])s$/, "");
}

export function stem(word) {
  if (!stems.has(word)) stems.set(word, stems.get(plain(word)) ?? singular(plain(word)));
  return stems.get(word);
}

/** Returns the words as they are written. Those of an inline formula are its letters. */
export function split(text) {
  return text.split(FORMULA).flatMap((part, i) => {
    if (i % 2) return part.startsWith("\\(") ? spell(part) : [];
    return part.replace(/[Α-Ωα-ω]/g, (letter) => ` ${spell(letter)} `).match(WORD) ?? [];
  });
}

export function words(text) {
  return split(text).map(stem);
}

/** Returns whether one slip of the fingers turns `a` into `b`. */
export function oneSlipApart(a, b) {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const rest = (skipA, skipB) => a.slice(i + skipA) === b.slice(i + skipB);
  return (
    rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && rest(2, 2))
  );
}
