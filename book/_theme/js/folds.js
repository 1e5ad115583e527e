// Open and close the page's folds: optional sections, asides, hints and solutions.

const FOLDS = [...document.querySelectorAll("article details.fold")];

/** Return the positions of the open folds, which `setOpenFolds` takes. */
export function openFolds() {
  return FOLDS.flatMap((fold, position) => (fold.open ? [position] : []));
}

export function setOpenFolds(positions) {
  FOLDS.forEach((fold, position) => {
    fold.open = positions === "all" || positions.includes(position);
  });
}

export function isFoldedAway(element) {
  const fold = element.parentElement?.closest("details:not([open])");
  return Boolean(fold) && (!fold.firstElementChild.contains(element) || isFoldedAway(fold));
}

/** Open the folds round a link's target, and the one that it names. */
export function reveal(target) {
  const own = target.matches("section") && target.querySelector(":scope > details.optional");
  for (let fold = own || target.closest("details"); fold; ) {
    fold.open = true;
    fold = fold.parentElement.closest("details");
  }
}
