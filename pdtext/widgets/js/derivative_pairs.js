import { button } from "./lib/controls.js";
import { Progress } from "./lib/motion.js";
import { SMALL } from "./lib/plot.js";
import { sum } from "./lib/sample.js";
import { make } from "./lib/text.js";
import { widget } from "./lib/widget.js";

const ON_U = 0;
// A way in a pile has a cell of this height, as a share of its width.
const CELL_SHAPE = 0.44;
const GAP = 6;

/**
 * A reader's play with one n. A way has a digit for each derivative so far: 0 if it acted on u,
 * or k if it acted on the t of derivative k. Python has tabulated the term of each.
 */
class Game {
  constructor({ law, terms, piles }) {
    Object.assign(this, { n: law.n, terms, piles, all: piles.flat() });
    this.empty();
  }

  empty() {
    Object.assign(this, { way: "", found: new Set(), revealed: false, repeated: false });
  }

  reveal() {
    Object.assign(this, { way: "", found: new Set([...this.found, ...this.all]), revealed: true });
  }

  choose(choice) {
    this.way += choice;
    this.repeated = this.found.has(this.way);
    if (this.finished) this.found.add(this.way);
  }

  allows(choice) {
    return this.way + choice in this.terms;
  }

  get finished() {
    return this.way.length === this.n;
  }

  get full() {
    return this.found.size === this.all.length;
  }

  /** The ways in each pile, in the order that they were found. */
  get piled() {
    return this.piles.map((pile) => [...this.found].filter((way) => pile.includes(way)));
  }

  /** A way's term, times `count`, as pieces of [text, level]: 1 is a power and -1 an index. */
  term(way, count = 1) {
    const { standing, lowered } = this.terms[way];
    const pieces = count > 1 ? [[`${count}\u2009`, 0]] : [];
    if (standing.length > 0) pieces.push(["*t*\u200a", 0]);
    if (standing.length > 1) pieces.push([String(standing.length), 1]);
    return [...pieces, ["\u200a*u*", 0], [lowered ? `*a*−${lowered}` : "*a*", -1]];
  }
}

const pairsOf = (way) =>
  [...way].flatMap((k, i) => (Number(k) === ON_U ? [] : [[Number(k), i + 1]]));
const counted = (count, noun) => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
const ordinal = (n) => ({ 2: "2nd", 3: "3rd" })[n] ?? `${n}th`;
const sizeAt = (level, size) => (level ? Math.max(11, 0.66 * size) : size);

function spoken(term) {
  const words = term.map(([text, level]) => ["sub ", "", "to the power "][level + 1] + text.trim());
  return words.join(" ");
}

function termWidth(plot, term, size) {
  return sum(term.map(([text, level]) => plot.measure(text, sizeAt(level, size))));
}

function drawTerm(plot, term, centre, y, size) {
  let x = centre - termWidth(plot, term, size) / 2;
  for (const [text, level] of term) {
    const style = { align: 0, color: "ink", size: sizeAt(level, size) };
    plot.text(text, x, y - 0.3 * size * level, style);
    x += plot.measure(text, style.size);
  }
}

/** Each term under its tray, with a plus sign midway between neighbours. */
function drawSum(plot, terms, trays, y, size) {
  const edge = (h, side) => trays[h].centre + (side * termWidth(plot, terms[h], size)) / 2;
  for (const [h, term] of terms.entries()) {
    drawTerm(plot, term, trays[h].centre, y, size);
    if (h > 0) plot.text("+", (edge(h - 1, 1) + edge(h, -1)) / 2, y, { size, color: "ink" });
  }
}

/** An arc for each pair, over a row of dots. The widest possible would be `rise` high. */
function drawArcs(plot, way, dots, rise, style) {
  const arcs = pairsOf(way).map(([first, last]) => {
    const [[left, y], [right]] = [dots[first - 1], dots[last - 1]];
    const height = rise * (0.25 + (0.75 * (last - first)) / (dots.length - 1));
    return Array.from({ length: 25 }, (_, i) => [
      (left + right - (right - left) * Math.cos((Math.PI * i) / 24)) / 2,
      y - height * Math.sin((Math.PI * i) / 24),
    ]);
  });
  plot.lines(arcs, { color: "PD", ...style });
}

function rowOfDots(n, centre, y, spacing) {
  return Array.from({ length: n }, (_, i) => [centre + (i - (n - 1) / 2) * spacing, y]);
}

/** Trays, none narrower than its `least`, with the largest cells that let every way fit. */
function layOut(piles, least, width, height) {
  for (let cell = 110; ; cell--) {
    const rows = Math.max(1, Math.floor(height / (CELL_SHAPE * cell)));
    const columns = piles.map(({ length }) => Math.ceil(length / rows));
    const needs = columns.map((count, h) => Math.max(least[h], count * cell) + GAP);
    const spare = (width + GAP - sum(needs)) / piles.length;
    if (spare < 0 && cell > 12) continue;
    return needs.map((need, h) => {
      const [left, across] = [sum(needs.slice(0, h)) + h * spare, need + spare - GAP];
      return { left, across, centre: left + across / 2, cell, columns: columns[h] };
    });
  }
}

/** What the last choice did, or what there is to do. */
function commentary({ n, way, finished, repeated, full, revealed, found }) {
  const k = way.length;
  const tally = full
    ? `${revealed ? "These are" : "You have found"} all ${found.size} ways. Each coefficient counts the pictures in its pile.`
    : `You have found ${counted(found.size, "way")}, but not yet all of them.`;
  if (finished && repeated) return "That way is already in its pile, so it is not counted again.";
  if (finished || (k === 0 && found.size > 0)) return tally;
  if (k === 0)
    return `Differentiate ${n} times. There is no *t* yet, so derivative 1 must act on *u*.`;
  return Number(way.at(-1)) === ON_U
    ? `Derivative ${k} acted on *u*. That lowered the index by one, and brought out a *t*.`
    : `Derivative ${k} turned the *t* of derivative ${way.at(-1)} into 1. The two form a pair.`;
}

export default widget((ui) => {
  // Each n keeps its own game, so that a slip of the slider loses nothing.
  const games = new Map();
  function game() {
    if (!games.has(ui.state.n)) games.set(ui.state.n, new Game(ui.curves));
    return games.get(ui.state.n);
  }

  ui.slider("n", "derivatives *n*");
  const undo = ui.button(
    () => "Undo",
    () => play(() => backTo(game().way.slice(0, -1))),
  );
  const empty = ui.button(
    () => "Empty piles",
    () => play(() => game().empty()),
  );
  const reveal = ui.button(
    () => "Show every way",
    () => play(() => game().reveal()),
  );
  reveal.element.className = "pdtext-long";
  const board = ui.panel({ height: 345, shortHeight: 190 });
  const trays = ui.panel({ height: 345, shortHeight: 345, share: 1.15 });
  const row = make("div", { className: "pdtext-buttons pdtext-choices" });
  board.element.append(make("div", { className: "pdtext-board" }, board.canvas, row));
  // The titles take their room at once, so that the choices do not move at the first picture.
  for (const { title } of [board, trays]) title.textContent = "\u00a0";
  const choices = Array.from({ length: Math.max(...ui.setup.stops.n) }, (_, choice) => {
    const onU = () => (game().finished ? "next way" : "act on *u*");
    const label = choice === ON_U ? onU : () => `*t* of ${choice}`;
    const { element } = ui.add(
      button(label, () => choose(choice)),
      row,
    );
    if (choice !== ON_U) element.ariaLabel = `act on the t of ${choice}`;
    return element;
  });
  ui.controls.push({ refresh: offerChoices });
  let fall = null;
  // The box round each dot and its t, as last drawn.
  let targets = [];

  function offerChoices() {
    undo.element.disabled = game().way === "";
    empty.element.disabled = game().found.size === 0;
    reveal.element.disabled = game().full;
    for (const [choice, element] of choices.entries()) {
      element.disabled = choice !== ON_U && !game().allows(choice);
      element.style.visibility = choice < game().n ? "" : "hidden";
    }
  }

  function play(move) {
    const pressed = document.activeElement;
    move();
    ui.refresh();
    // A button that has just been switched off would drop the keyboard's focus.
    if (pressed.disabled) choices[ON_U].focus({ preventScroll: true });
  }

  function backTo(way) {
    game().way = way;
  }

  function choose(choice) {
    play(() => {
      if (game().finished) return backTo("");
      game().choose(choice);
      const { way, finished, repeated } = game();
      if (finished && !repeated) fall = { way, progress: new Progress(0.6) };
    });
  }

  /** The choice under the pointer: a standing t, or the next dot, which then acts on u. */
  function choiceAt({ offsetX, offsetY }) {
    const [x, y] = [offsetX / board.zoom, offsetY / board.zoom];
    const k = 1 + targets.findIndex(([x0, y0, x1, y1]) => x0 < x && x < x1 && y0 < y && y < y1);
    const choice = k === game().way.length + 1 ? ON_U : k;
    return k > 0 && game().allows(choice) ? choice : null;
  }

  board.canvas.addEventListener("click", (event) => {
    const choice = choiceAt(event);
    if (choice !== null) choose(choice);
  });
  board.canvas.addEventListener("pointermove", (event) => {
    board.canvas.style.cursor = choiceAt(event) === null ? "" : "pointer";
  });

  function drawBoard() {
    const { n, way, finished, repeated, terms } = game();
    const verdict = repeated ? "This way is a repeat" : "A new way";
    const pairs = pairsOf(way);
    const paired = pairs.map((pair) => pair.join(" with ")).join(", ") || "none";
    board.begin({
      title: finished ? verdict : `What does derivative ${way.length + 1} act on?`,
      summary: `${way.length} of ${n} derivatives placed. Pairs: ${paired}. The term is ${spoken(game().term(way))}.`,
    });
    const plot = board.pixels();
    const unit = Math.min(board.height / 130, 1.6);
    const middle = board.height / 2;
    const spacing = Math.min(board.width / n, 80);
    const radius = Math.min(12.5 * unit, 0.33 * spacing);
    const y = middle - 16 * unit;
    const dots = rowOfDots(n, board.width / 2, y, spacing);
    targets = dots.map(([x]) => [x - spacing / 2, y - 24 * unit, x + spacing / 2, y + 36 * unit]);
    drawArcs(plot, way, dots, 45 * unit - radius, { width: 2.5 });
    for (const [i, dot] of dots.entries()) {
      const [placed, next] = [i < way.length, i === way.length];
      const single = terms[way].standing.includes(i + 1);
      const color = placed ? (single ? "ink" : "PD") : "paper";
      if (next) plot.dots([dot], { color: "PD", radius: radius + 5, alpha: 0.2 });
      plot.dots([dot], { color, radius });
      if (!placed) plot.dots([dot], { color: next ? "PD" : "rule", radius, hollow: true });
      const size = Math.max(SMALL, radius);
      plot.label(String(i + 1), dot, { dy: 1, size, color: placed ? "paper" : "soft" });
      const below = { dy: radius + 12 * unit, size: Math.max(SMALL, 1.45 * radius) };
      if (single) plot.label("*t*", dot, { ...below, color: "ink" });
      else if (pairs.some(([first]) => first === i + 1))
        plot.label("*t* → 1", dot, { ...below, size: SMALL + 1 });
    }
    drawTerm(plot, game().term(way), board.width / 2, middle + 41 * unit, 25 * unit ** 0.7);
  }

  function drawPile(plot, pile, { centre, cell, columns }, floor) {
    const height = CELL_SHAPE * cell;
    for (const [index, way] of pile.entries()) {
      const x = centre + ((index % columns) - (columns - 1) / 2) * cell;
      const rest = floor - Math.floor(index / columns) * height;
      const y = way === fall?.way ? height + (rest - height) * fall.progress.eased : rest;
      const card = [[x - cell / 2 + 1, y - height + 1, x + cell / 2, y - 1]];
      plot.rectangles(card, { color: "paper" });
      if (way === game().way) {
        plot.rectangles(card, { color: game().repeated ? "PG" : "PD", alpha: 0.25 });
      }
      const points = rowOfDots(way.length, x, y - 0.25 * height, (0.9 * cell) / (way.length + 0.3));
      drawArcs(plot, way, points, 0.6 * height, { width: Math.max(1.2, cell / 50) });
      plot.dots(points, { color: "ink", radius: Math.max(1.3, cell / 32) });
    }
  }

  function drawTrays() {
    const { n, piles, piled, found, full } = game();
    const terms = piled.map((pile) => pile.length > 0 && game().term(pile[0], pile.length));
    const counts = piled.map(
      (pile, h) => `${counted(pile.length, "way")} with ${counted(h, "pair")}`,
    );
    const total = terms.filter(Boolean).map(spoken).join(", plus ") || "0";
    trays.begin({
      title: full
        ? `The sum is the ${ordinal(n)} derivative of *u*_{a}`
        : "The ways found, and their sum so far",
      summary: `The piles hold ${counts.join(", ")}. Their sum is ${total}.`,
    });
    const plot = trays.pixels();
    const size = Math.max(SMALL, Math.min(18, trays.width / (6.2 * piles.length)));
    const least = piles.map((pile) => termWidth(plot, game().term(pile[0], pile.length), size) + 8);
    const floor = trays.height - 32;
    const places = layOut(piles, least, trays.width, floor - 22);
    for (const [h, tray] of places.entries()) {
      const box = [tray.left, 0, tray.left + tray.across, floor];
      plot.rectangles([box], { color: "grid", alpha: 0.7 });
      plot.text(counted(h, "pair"), tray.centre, 11, { size: SMALL });
      drawPile(plot, piled[h], tray, floor - 2);
    }
    const parts = terms.map((term) => term || [["?", 0]]);
    drawSum(plot, parts, places, floor + 16, size);
    if (found.size > 0) return;
    const hint = "Each finished way lands in a pile.";
    const [x, y, reach] = [trays.width / 2, floor / 2, plot.measure(hint) / 2 + 12];
    plot.rectangles([[x - reach, y - 18, x + reach, y + 18]], { color: "paper" });
    plot.text(hint, x, y);
  }

  return {
    advance: (seconds) => fall?.progress.advance(seconds, ui.calm),
    draw() {
      drawBoard();
      drawTrays();
      ui.status(commentary(game()));
    },
  };
});
