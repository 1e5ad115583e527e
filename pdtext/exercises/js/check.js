// Check typed text against the `table` of a Python judge.

import { feedback } from "./judges/base.js";
import { judgeFormula } from "./judges/expression.js";
import { checkUnits, judgeNumbers } from "./judges/numerical.js";
import { readings } from "./reading.js";
import { Mistyped } from "./tokens.js";
import { written } from "./trees.js";

// Returns the state, plain feedback, and the book's explanation in HTML, if it has one.
export function check(text, table) {
  if (/^[\s.]*$/.test(text)) return ["blank", "No answer yet."];
  if (table.kind === "choice") {
    const reason = table.reasons[text];
    return reason === null ? ["right", "Correct.", table.why] : ["wrong", "Not yet.", reason];
  }
  try {
    const found = readings(text, table);
    if (!table.symbols) checkUnits(text, table);
    const judge = table.symbols ? judgeFormula : judgeNumbers;
    const findings = found.map(({ tree, row, usual }) => [judge(row, table), written(tree), usual]);
    const [correct, words] = feedback(findings, table.start);
    return correct
      ? ["right", `Correct. ${words}`.trim(), table.why]
      : ["wrong", `Not yet. ${words}`];
  } catch (error) {
    if (error instanceof Mistyped) return ["unread", error.message];
    throw error;
  }
}
