// Join what two tabs did to one notebook, cell by cell, so that neither loses anything.

import { isSame, newId } from "./notebook.js";

const PARTS = ["outputs", "execution_count", "metadata", "attachments"];

const byId = (cells) => new Map(cells.map((cell) => [cell.id, cell]));

/**
 * Return the cells `theirs`, with the changes that turned `base` into `mine`.
 * Where both rewrote a cell, their version follows as a new one. An edit outweighs a deletion.
 */
export function merge(base, mine, theirs) {
  const [before, ours, others] = [base, mine, theirs].map(byId);
  const isEdited = (cell) => cell.source !== before.get(cell.id)?.source;
  return order(base, mine, theirs).flatMap((id) => {
    const [old, my, their] = [before.get(id) ?? {}, ours.get(id), others.get(id)];
    if (!my || !their) return [my ?? their].filter(isEdited);
    const isClash = isEdited(my) && isEdited(their) && my.source !== their.source;
    if (isClash) return [my, { ...their, id: newId(), metadata: {} }];
    // Outputs stay with the code that made them.
    if (my.source !== their.source) return [isEdited(my) ? my : their];
    const changed = PARTS.filter((part) => !isSame(my[part], old[part]));
    return [{ ...their, ...Object.fromEntries(changed.map((part) => [part, my[part]])) }];
  });
}

/** Return every id once: in my order if I moved a cell, and otherwise in theirs. */
function order(...versions) {
  const [base, mine, theirs] = versions.map((cells) => cells.map(({ id }) => id));
  const shared = (ids, others) => ids.filter((id) => others.includes(id));
  const isMoved = !isSame(shared(base, mine), shared(mine, base));
  const [all, rest] = isMoved ? [[...mine], theirs] : [[...theirs], mine];
  rest.forEach((id, index) => {
    if (!all.includes(id)) all.splice(all.indexOf(rest[index - 1]) + 1, 0, id);
  });
  return all;
}
