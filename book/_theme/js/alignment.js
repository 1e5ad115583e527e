// Align a derivation's lines at their relation signs, as far as the column allows, and put the
// reasons beside them if there is room. displays.js then fits whatever is still too wide.

// In ems.
const REASON = 10;
const LEAST_COLUMN = 15;
const LEAST_INDENT = 0.6;
const SHORT = 3;

// Measured before displays.js has broken or shrunk anything.
const naturalWidths = new WeakMap();
const derivationsOf = (elements) =>
  new Set(elements.map((element) => element.closest(".pdtext-steps")).filter(Boolean));

/** A derivation is laid out from all of its lines, so they are typeset together. */
export function withWholeDerivations(elements) {
  const rest = (steps) => [...steps.querySelectorAll(".math:not([data-tex])")];
  return [...new Set([...elements, ...[...derivationsOf(elements)].flatMap(rest)])];
}

function measureLine(line, em) {
  const widthIn = (part) =>
    (part.querySelector("mjx-math")?.getBoundingClientRect().width ?? 0) / em;
  if (!naturalWidths.has(line)) naturalWidths.set(line, [...line.children].map(widthIn));
  const [left, right] = naturalWidths.get(line);
  // The margin keeps displays.js from breaking a line that only just fits.
  return { line, left, right: right + 0.4 };
}

function plan(steps) {
  const em = Number.parseFloat(getComputedStyle(steps).fontSize);
  const room = steps.clientWidth / em;
  const lines = [...steps.querySelectorAll(".pdtext-line")].map((line) => measureLine(line, em));
  // A question's line has a row to itself, and must not move the others when it appears.
  const own = lines.filter(({ line }) => line.parentElement.matches(".pdtext-step"));
  const right = Math.max(...own.map((line) => line.right));
  const fitting = own.map((line) => line.left).filter((left) => left + right <= room);
  const indent = Math.max(LEAST_INDENT, ...fitting);
  // A long left side has a row to itself, if its chain goes on below or the line is too wide.
  const goesOn = (line) => line.left > SHORT && own[own.indexOf(line) + 1]?.left === 0;
  const hangs = (line) => line.left > indent && (goesOn(line) || line.left + line.right > room);
  const width = (line) => (hangs(line) ? line.left : line.left + line.right);
  const column = Math.max(indent + right, ...own.map(width));
  const beside = Math.max(column, LEAST_COLUMN) + REASON <= room;
  return { steps, indent, column, beside, lines: lines.map((line) => [line.line, hangs(line)]) };
}

/** Lay out each derivation that holds one of these displays, and return all of its displays. */
export function alignSteps(displays) {
  const plans = [...derivationsOf(displays)].filter((steps) => steps.clientWidth).map(plan);
  for (const { steps, indent, column, beside, lines } of plans) {
    steps.style.setProperty("--indent", `${indent}em`);
    steps.style.setProperty("--column", `${column}em`);
    steps.classList.toggle("beside", beside);
    for (const [line, hangs] of lines) line.classList.toggle("hangs", hangs);
  }
  return plans.flatMap(({ steps }) => [...steps.querySelectorAll("div.math")]);
}
