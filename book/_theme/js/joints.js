// Find where a formula may be broken, by reading the row of boxes that MathJax made of it.

const RELATIONS = "=<>≤≥≠≈∼∝≡≜→⟶⇒⟹";
const SIGNS = "+−±";
const PRODUCTS = "×⋅";
const OPERATORS = "∑∏∫";
const OPENING = "([{⟨⌊";
const CLOSING = ")]}⟩⌋";
const BARS = "|∥"; // These may open or close.
// What a break costs the reader. Each bracket that it falls inside costs `bracket` more.
const COST = { gap: 0, relation: 1, comma: 2, sign: 3, words: 4, product: 6, bracket: 7 };

/** Return the characters in a box. MathJax puts each one's code in a class, even if it is tall. */
function charactersOf(box) {
  const glyphs = [...box.querySelectorAll("mjx-c, mjx-stretchy-v")];
  const codes = glyphs.map((glyph) => /mjx-c(\w+)/.exec(glyph.className)?.[1]);
  const text = codes.map((code) => (code ? String.fromCodePoint(Number.parseInt(code, 16)) : ""));
  return text.join("").normalize("NFKC");
}

function describe(box) {
  const space = box.matches("mjx-mstyle") && box.querySelector(":scope > mjx-mspace:only-child");
  const text = charactersOf(box);
  const isOneOf = (characters) => text.length === 1 && characters.includes(text);
  // The part that a power or an index is attached to.
  const base = box.matches("mjx-msup, mjx-msub, mjx-msubsup") ? box.firstElementChild : box;
  const bare = charactersOf(base);
  const fraction = box.querySelector("mjx-frac");
  return {
    box,
    text,
    isOneOf,
    space: space ? Number.parseFloat(space.style.width) || 0 : undefined,
    opens: isOneOf(OPENING),
    closes: bare.length === 1 && CLOSING.includes(bare),
    bracketed: CLOSING.includes(bare.at(-1) ?? "none"),
    words: box.matches("mjx-mtext"),
    fraction: Boolean(fraction),
    operator: Boolean(box.querySelector("mjx-mo.mjx-lop, mjx-mo.mjx-sop") || isOneOf(OPERATORS)),
    // A derivative acts on what follows it, so the two are no product.
    derivative: Boolean(fraction) && /[d∂].*[d∂]/.test(text) && hasDerivative(box),
  };
}

function hasDerivative(box) {
  return [...box.querySelectorAll("mjx-frac")].some((fraction) =>
    [...fraction.children].every((part) => /^[d∂]([^+−]*)$/.test(charactersOf(part))),
  );
}

const isSum = (part) => OPERATORS.includes(part.text[0] ?? "none") && !part.fraction;

/** Whether two neighbours are surely multiplied, so that a × can stand between them. */
function areFactors(left, right, thinSpace) {
  if (left.derivative || left.opens || isSum(left) || left.words || right.words) return false;
  if (left.isOneOf(",;/") || right.isOneOf(",;./!") || right.closes) return false;
  if (left.isOneOf(BARS) || right.isOneOf(BARS)) return false;
  if (right.text === "d") return false; // The dt of an integral.
  return thinSpace || isSum(right) || (left.fraction && !left.bracketed) || right.fraction;
}

/**
 * Return each box as { box, cost, kind }, where a cost allows a break before it.
 * The kind is a key of COST. A gap also has `blank`, as it is left out at a break.
 */
export function joints(boxes) {
  let depth = 0;
  let divided = false;
  let left = null;
  let space = 0;
  return boxes.map(describe).map((part) => {
    const { box } = part;
    if (!part.text) {
      space += part.space ?? 0;
      return { box, blank: true };
    }
    const afterSign = left?.isOneOf(RELATIONS + SIGNS + PRODUCTS);
    let kind;
    if (!left || left.opens) kind = undefined;
    else if (space >= 0.9) kind = "gap";
    else if (part.isOneOf(RELATIONS)) kind = "relation";
    else if (left.isOneOf(",;")) kind = "comma";
    else if (afterSign) kind = undefined;
    else if (part.isOneOf(SIGNS + PRODUCTS)) kind = "sign";
    else if (part.words || left.words) kind = "words";
    else if (!depth && !divided && areFactors(left, part, space > 0)) kind = "product";
    const joint = { box, kind, cost: kind && COST[kind] + COST.bracket * depth };

    // After a/b, a × would change what is divided.
    if (!depth) divided = part.isOneOf("/") || (divided && !kind);
    depth = Math.max(0, depth + part.opens - part.closes);
    left = part;
    space = 0;
    joint.leads = part.isOneOf(RELATIONS) ? "relation" : part.isOneOf(SIGNS + PRODUCTS) && "sign";
    return joint;
  });
}

/** Let a long formula in a line of text wrap after a relation, a sign or a comma, as TeX does. */
export function letWrap(math) {
  const SHORT = 9;
  if (math.querySelectorAll("mjx-c").length <= 2 * SHORT) return;
  const pieces = [];
  let mayBreak = true;
  for (const { box, kind, cost } of joints([...math.children])) {
    const outside = cost < COST.bracket;
    const long = pieces.at(-1)?.children.length > SHORT;
    const before = kind === "comma" || kind === "gap" || (kind === "product" && long);
    if (mayBreak || (before && (outside || long))) pieces.push(document.createElement("mjx-piece"));
    pieces.at(-1).append(box);
    mayBreak = (kind === "relation" || kind === "sign") && (outside || long);
  }
  math.classList.add("wraps");
  math.replaceChildren(...pieces);
}
