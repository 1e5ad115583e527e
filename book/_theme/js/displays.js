// Fit displayed formulas to their column: shrink a little, or break at joints, or both.
// Screen readers are given the MathML beside each formula, which stays in one piece.

import { joints } from "./joints.js";

// The sizes to try, with what each costs, in the units of joints.js. Each new line costs LINE.
const SIZES = [
  [1, 0],
  [0.93, 0.6],
  [0.86, 3],
  [0.8, 7],
];
const SMALLEST = SIZES.at(-1)[0];
const LINE = 4;
// In ems.
const INDENT = { relation: 1, sign: 2, product: 2, comma: 1, words: 1, gap: 0 };
const TIMES_WIDTH = 1;

const unbroken = new WeakMap();
const element = (name) => document.createElement(name);
const widthOf = (box) => box.getBoundingClientRect().width;

function spacer() {
  const box = element("mjx-mstyle");
  box.appendChild(element("mjx-mspace")).style.width = "1em";
  return box;
}

/** Return the boxes in a part, with each \left( \right) opened up, so that it can break too. */
function boxesIn(part) {
  return [...part.children].flatMap((box) => {
    if (box.matches("mjx-tstrut")) return [];
    const plainStyle = box.matches("mjx-mstyle:not([size]):not(:has(> mjx-mspace:only-child))");
    if (!plainStyle && !box.matches("mjx-mrow:not([size])")) return [box];
    if (box.hasAttribute("space")) {
      box.firstElementChild?.setAttribute("space", box.getAttribute("space"));
    }
    return boxesIn(box);
  });
}

/** Return the author's lines, each as a list of boxes. Their alignment is given up. */
function rowsOf(boxes) {
  if (boxes.length !== 1 || !boxes[0].matches("mjx-mtable")) return [boxes];
  return [...boxes[0].querySelector("mjx-itable").children].flatMap((row) => {
    // In `aligned`, each further pair of columns is a separate statement.
    const cells = [...row.children].map((cell, i) => [
      ...(i && i % 2 === 0 ? [spacer()] : []),
      ...boxesIn(cell),
    ]);
    return rowsOf(cells.flat());
  });
}

/** Return the cheapest way to break a row of measured joints into lines of `room` ems, or null. */
function cheapestLines(row, room) {
  const starts = row.flatMap((joint, i) => (!i || joint.kind ? [i] : []));
  const best = new Map([[row.length, { cost: 0, lines: [] }]]);
  for (const start of starts.toReversed()) {
    const kind = start ? row[start].kind : row[0].leads || "gap";
    for (const end of [...starts.filter((i) => i > start), row.length]) {
      const parts = row.slice(start, end);
      while (parts.at(-1).blank) parts.pop();
      const lead = INDENT[kind] + (kind === "product" ? TIMES_WIDTH : 0);
      const width = lead + parts.at(-1).right - parts[0].left;
      if (width > room) break;
      if (!best.has(end)) continue;
      // Of two breaks that are otherwise as good, the one that leaves even lines wins.
      const slack = 2 * (1 - width / room) ** 2;
      const cost = best.get(end).cost + slack + (start ? LINE + row[start].cost : 0);
      if (!(best.get(start)?.cost <= cost)) {
        best.set(start, { cost, lines: [{ kind, parts, width }, ...best.get(end).lines] });
      }
    }
  }
  return best.get(0) ?? null;
}

/** Put each of the author's lines on a line of its own, where its boxes can be measured. */
function takeApart(math) {
  const rows = rowsOf(boxesIn(math)).map(joints);
  const filled = rows.filter((row) => row.some((joint) => !joint.blank));
  const trimmed = filled.map((row) => row.slice(row.findIndex((joint) => !joint.blank)));
  setLines(
    math,
    trimmed.map((parts) => ({ parts, kind: "gap" })),
  );
  return trimmed;
}

function setLines(math, lines) {
  const blocks = lines.map(({ kind, parts }) => {
    const line = element("mjx-row-line");
    line.className = kind;
    line.style.paddingLeft = `${INDENT[kind]}em`;
    line.append(...parts.map((part) => part.box));
    return line;
  });
  math.replaceChildren(...blocks);
}

function measure(job) {
  for (const joint of job.rows.flat()) {
    const { left, right } = joint.box.getBoundingClientRect();
    Object.assign(joint, { left: left / job.em, right: right / job.em });
  }
}

function choose({ rows, room, natural }) {
  const plans = SIZES.flatMap(([size, price]) => {
    if (natural * size <= room) return [{ cost: price }];
    const broken = rows.map((row) => cheapestLines(row, room / size));
    if (broken.includes(null)) return [];
    // To give up the author's alignment has its price too.
    const cost = broken.reduce((sum, row) => sum + row.cost, price + (rows.length > 1 ? 4 : 0));
    return [{ cost, lines: broken.flatMap((row) => row.lines) }];
  });
  return plans.sort((a, b) => a.cost - b.cost)[0] ?? {};
}

/** Fit each `.math` element. Each stage does them all, so that the page is laid out few times. */
export function fitDisplays(blocks) {
  const sized = blocks.map((block) => ({ block, pixels: block.clientWidth }));
  const changed = sized.filter(({ block, pixels }) => pixels && pixels !== +block.dataset.width);
  for (const job of changed) {
    job.container = job.block.querySelector("mjx-container");
    if (unbroken.has(job.block))
      job.container.firstElementChild.replaceWith(unbroken.get(job.block));
    unbroken.delete(job.block);
    job.math = job.container.firstElementChild;
    job.block.dataset.width = job.pixels;
    job.block.classList.remove("scrolls");
    job.container.removeAttribute("tabindex");
  }
  for (const job of changed) {
    job.em = Number.parseFloat(getComputedStyle(job.math).fontSize);
    job.natural = widthOf(job.math) / job.em;
    // Glyphs are rounded to whole pixels, so a line does not shrink in exact proportion.
    job.room = (job.pixels - 4) / job.em;
  }
  const wide = changed.filter(({ natural, room }) => natural > room);
  for (const job of wide) {
    unbroken.set(job.block, job.math.cloneNode(true));
    job.rows = takeApart(job.math);
  }
  wide.forEach(measure);
  for (const job of wide) {
    const { lines } = choose(job);
    if (lines) setLines(job.math, lines);
    else job.math.replaceChildren(...unbroken.get(job.block).cloneNode(true).children);
    const width = lines ? Math.max(...lines.map((line) => line.width)) : job.natural;
    job.math.style.fontSize = `${100 * Math.max(SMALLEST, Math.min(1, job.room / width))}%`;
  }
  for (const { block, container } of wide.filter((job) => widthOf(job.math) > job.pixels + 1)) {
    block.classList.add("scrolls");
    container.tabIndex = 0;
  }
}
