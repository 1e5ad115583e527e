// Shows a place's text: the part that matters, with the words marked and formulas ready to typeset.

import { spell } from "./spelling.js";
import { FORMULA, stem, WORD, words } from "./words.js";

// In words, of which a formula is one.
const LENGTH = 42;
const LEAD = 22;
// Characters of LaTeX. A longer display is too much for a line of text.
const SHORT_DISPLAY = 60;
const SENTENCE_END = /(?<!\b(?:eq|fig|al))[.?!]$/i;

export function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Returns the nodes that show `text`. `wanted` has a set of stems for each word to mark. */
export function marked(text, wanted) {
  const isWanted = (word) => wanted.some((forms) => forms.has(stem(word)));
  return text.split(FORMULA).flatMap((part, i) => {
    if (i % 2) {
      const formula = element(part.startsWith("\\(") ? "span" : "div", "math", part);
      const letters = spell(part);
      return letters.length === 1 && isWanted(letters[0]) ? element("mark", "", formula) : formula;
    }
    const nodes = [];
    let end = 0;
    for (const { 0: word, index } of part.matchAll(WORD)) {
      if (!isWanted(word)) continue;
      nodes.push(part.slice(end, index), element("mark", "", word));
      end = index + word.length;
    }
    return [...nodes, part.slice(end)];
  });
}

function inLine(text) {
  return text.replace(/\\\[(.*?)\\\]/g, (_, tex) =>
    tex.length > SHORT_DISPLAY || tex.includes("\\begin") ? "…" : `\\(${tex}\\)`,
  );
}

/** Returns the text to show for a hit, which is empty if its place has none. */
export function excerpt({ place, passage, own }, wanted, phrase) {
  const passages = place.passages ?? [];
  if (["equation", "symbol"].includes(place.kind)) return passages[0];
  const worth = (text) => {
    const stems = words(text);
    const found = wanted.filter((forms) => stems.some((word) => forms.has(word))).length;
    return found + ` ${stems.join(" ")} `.includes(` ${phrase.join(" ")} `);
  };
  // A theorem or an exercise that was asked for is read from its start.
  const fromStart = own && passage === undefined && (place.label || place.kind === "api");
  const worths = passages.map(worth);
  const best = passage ?? (fromStart ? 0 : worths.indexOf(Math.max(...worths)));
  const text = passages[best] ?? "";
  const isStatement = own && ["definition", "result"].includes(place.kind);
  const pieces =
    (isStatement ? text : inLine(text)).match(/(?:\\\(.*?\\\)|\\\[.*?\\\]|\S)+/g) ?? [];

  const near = pieces.map((piece, i) => worth(piece) && worth(pieces.slice(i, i + 6).join(" ")));
  const match = fromStart || pieces.length <= LENGTH ? 0 : near.indexOf(Math.max(...near));
  const opensSentence = (i) => i === 0 || SENTENCE_END.test(pieces[i - 1]);
  const sentence = pieces.findIndex((_, i) => i >= match - LEAD && i <= match && opensSentence(i));
  const start = sentence < 0 ? Math.max(0, match - LEAD) : sentence;
  const whole = pieces.findLastIndex((_, i) => i <= start + LENGTH && opensSentence(i));
  const isRest = pieces.length <= start + LENGTH;
  const end = isRest || whole < Math.max(match + 6, start + LEAD) ? start + LENGTH : whole;
  const shown = pieces.slice(start, end).join(" ");
  return `${opensSentence(start) ? "" : "… "}${shown}${isRest || opensSentence(end) ? "" : " …"}`;
}
