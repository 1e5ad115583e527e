// An answer may be a chain, a = b ≈ c. The comments are in _judges/typed.py.

import { RULES } from "../rules.js";
import { fill } from "../tokens.js";
import { figures, heads } from "../trees.js";
import { UNFINISHED } from "./base.js";

const isFinished = ({ tree }, { workOut }) => !workOut.some((name) => heads(tree).includes(name));

export function settle(reading, table, equal, passes) {
  const { members } = reading;
  if (!members) return { member: reading };
  const worked = members.filter((member) => isFinished(member, table));
  const finished = worked.length ? worked : members;
  const exact = finished.filter((member) => !member.inexact);
  const fuller = (a, b) => (figures(b.tree) > figures(a.tree) ? b : a);
  const fullest = exact.at(-1) ?? finished.reduce(fuller);
  const falseLink = (row) => {
    const pairs = row.slice(1).map((member, i) => [row[i], member]);
    return pairs.find((pair) => !equal(...pair))?.map((member) => member.shown);
  };
  const clash = falseLink(exact);
  const link = clash ?? falseLink(members);
  if (!link) return { member: (exact.length ? exact : finished).find(passes) ?? fullest };
  return { member: fullest, link: fill(RULES.ADVICE.link, link), broken: clash || !exact.length };
}

export function withChains(found, chains, table) {
  if (found.correct && !chains.every(({ member }) => isFinished(member, table))) return UNFINISHED;
  const broken = chains.find((chain) => chain.broken);
  const link = (broken ?? chains.find((chain) => chain.link))?.link;
  if (!link) return found;
  return { ...found, advice: `${link} ${found.advice}`.trim(), correct: found.correct && !broken };
}
