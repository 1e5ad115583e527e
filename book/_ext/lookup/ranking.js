// Answers a search: first the places that it names, and then those that hold its words.

import { nearness } from "./spelling.js";
import { oneSlipApart, plain, split, stem, words } from "./words.js";

// Which comes first, of the places that share a name.
const PRECEDENCE = `alias definition result term page exercise section equation figure symbol api
  stressed`.split(/\s+/);
const FILLERS = new Set(words("a an the of is are what how why do does to in for and define"));
const PREAMBLE = /^((what|is|are|the|an?|define|definition of|quick) (?=\D))+/;
// A solution or a hint is found at its exercise.
const OF_EXERCISE = /^((solution|hint|answer|problem|to|of|for|quick) )+(?=(\w+ )?\w+\.q?\d+$)/;
const NUMBERED =
  /^(equation|theorem|lemma|corollary|definition|exercise|question|figure|chapter) (\w )?\S*\d$/;

const key = (stems) => stems.join(" ").replace(PREAMBLE, "").replace(OF_EXERCISE, "");
const holds = (stems, phrase) => ` ${stems.join(" ")} `.includes(` ${phrase.join(" ")} `);

export class Ranking {
  constructor(places) {
    this.symbols = places.filter(({ kind }) => kind === "symbol");
    this.named = new Map();
    // How many places hold each word.
    this.counts = new Map();
    this.texts = places.map((place) => {
      const isSymbol = place.kind === "symbol";
      const title = isSymbol ? [] : words(`${place.label ?? ""} ${place.title ?? ""}`);
      const passages = (place.passages ?? []).map(words);
      const tally = new Map(title.map((word) => [word, 0]));
      for (const word of passages.flat()) tally.set(word, (tally.get(word) ?? 0) + 1);
      for (const word of tally.keys()) this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
      if (!isSymbol) this.#learnNames(place);
      return { place, title, passages, tally, length: passages.flat().length };
    });
  }

  #learnNames(place) {
    const learn = (name, reason, passage) => {
      const known = key(words(name));
      const hit = { place, passage, own: true, order: PRECEDENCE.indexOf(reason) };
      if (known) this.named.set(known, [...(this.named.get(known) ?? []), hit]);
    };
    for (const [term, passage] of Object.entries(place.terms ?? {})) learn(term, "term", passage);
    for (const [term, at] of Object.entries(place.stressed ?? {})) learn(term, "stressed", at);
    for (const name of place.aliases ?? []) learn(name, "alias");
    for (const name of place.names ?? []) learn(name, place.kind);
  }

  /** Returns the hits, best first; the words to mark; and the search as respelt, if it was. */
  search(typed) {
    const written = split(typed);
    const found = this.#search(typed, written);
    if (found.hits.length) return found;
    const respelt = written.map((word) => this.#respell(word));
    if (respelt.every((word, i) => word === written[i])) return found;
    return { ...this.#search(respelt.join(" "), respelt), respelt: respelt.join(" ") };
  }

  #respell(written) {
    const word = stem(written);
    if (word.length < 5 || this.counts.has(word)) return written;
    const near = [...this.counts.keys()].filter((known) => oneSlipApart(word, known));
    return near.sort((a, b) => this.counts.get(b) - this.counts.get(a))[0] ?? written;
  }

  #search(typed, written) {
    const stems = written.map(stem);
    const own = this.#ownPlaces(typed, key(stems));
    // For "24", the other results are those that cite equation 24.
    const label = /\d/.test(typed) && own[0]?.place.label;
    const isNumber = Boolean(label) || NUMBERED.test(key(stems));
    const phrase = label ? words(label) : stems;
    const telling = phrase.filter((word) => !FILLERS.has(word));
    const wanted = (telling.length ? telling : phrase).map((word) => new Set([word]));
    // The reader may be half-way through the last word.
    const last = plain(written.at(-1) ?? "");
    if (!own.length && /^\D{2,}$/.test(last) && wanted.at(-1).has(stems.at(-1))) {
      for (const word of this.counts.keys()) if (word.startsWith(last)) wanted.at(-1).add(word);
    }
    const others = wanted.length ? this.#holding(wanted, phrase, isNumber) : [];
    const seen = new Set();
    const hits = [...own, ...others].filter(({ place }) => {
      // The symbols of one row share their meaning.
      const same = place.kind === "symbol" ? place.passages[0] : place;
      return !seen.has(same) && seen.add(same);
    });
    return { hits, wanted, phrase, isNumber };
  }

  #ownPlaces(typed, name) {
    const symbols = this.symbols.flatMap((place) => {
      const near = nearness(typed, place.names[0]);
      const order = PRECEDENCE.indexOf("symbol") + near / 10;
      return near === undefined ? [] : [{ place, own: true, order }];
    });
    // As "loglikelihood" is for "log-likelihood".
    const joined = () => [...this.named].find(([known]) => known.replace(/(?<=\D) /g, "") === name);
    // "Theorem 7" asks for those of chapter 7.
    const inChapter = () =>
      [...this.named].flatMap(([known, hits]) =>
        NUMBERED.test(known) && known.startsWith(`${name}.`) ? hits : [],
      );
    const named = this.named.get(name) ?? joined()?.[1] ?? inChapter();
    return [...named, ...symbols].sort((a, b) => a.order - b.order);
  }

  /** Scores as BM25 does, with more for a title, and for the words together and in order. */
  #holding(wanted, phrase, needsPhrase) {
    const hits = [];
    for (const { place, title, passages, tally, length } of this.texts) {
      const matches = wanted.map((forms) => [...forms].filter((word) => tally.has(word)));
      if (matches.some((forms) => !forms.length)) continue;
      const inOrder = [title, ...passages].some((stems) => holds(stems, phrase));
      if (needsPhrase && !inOrder) continue;
      const worth = (word) => {
        const rarity = Math.log(1 + this.texts.length / this.counts.get(word));
        const often = tally.get(word) / (tally.get(word) + 1 + length / 400);
        return rarity * (often + (title.includes(word) ? 0.7 : 0));
      };
      const together = [title, ...passages].some((stems) =>
        matches.every((forms) => forms.some((word) => stems.includes(word))),
      );
      const sum = matches.reduce((total, forms) => total + Math.max(...forms.map(worth)), 0);
      // The chapters teach, and so come before exercises and the reference pages.
      const teaches = place.kind !== "exercise" && !place.anchor.includes("/reference/");
      hits.push({ place, score: sum * (1 + inOrder + together) * (teaches ? 1 : 0.6) });
    }
    return hits.sort((a, b) => b.score - a.score);
  }
}
