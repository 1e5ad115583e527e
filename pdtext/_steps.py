"""Read the body of a `steps` directive: a derivation's lines, with their reasons and blanks.

docs/authoring.md describes the format. Every build imports this module, so it must stay light.
"""

import re
from dataclasses import dataclass, field

_NOTE = re.compile(r" +(why|ask|hint|slip): +(.*)")
_SLIP = re.compile(r"\$([^$]+)\$ +(\S.*)")
_BLANK = r"\ask{"


@dataclass
class Step:
    """A line. `why` and `ask` are Markdown. `hint` is plain, as is the advice after each slip."""

    latex: str
    why: str = ""
    ask: str = ""
    hint: str = ""
    slips: list[tuple[str, str]] = field(default_factory=list)

    @property
    def sides(self) -> tuple[str, str]:
        """The LaTeX before and after its `&`."""
        return self._sides(self.pieces)

    @property
    def blanked(self) -> tuple[str, str]:
        """The same, with a box for each missing piece. Several are numbered."""
        marks = [f"?_{i}" for i, _ in enumerate(self.pieces, 1)] if self.pieces[1:] else ["?"]
        return self._sides([rf"\boxed{{{mark}}}" for mark in marks])

    @property
    def pieces(self) -> list[str]:
        return _split(self.latex)[1::2]

    def _sides(self, fillings: list[str]) -> tuple[str, str]:
        parts = _split(self.latex)
        parts[1::2] = [f" {filling} " for filling in fillings]
        left, right = (" ".join(side.split()) for side in "".join(parts).split("&"))
        return left, right


def parse(body: str) -> list[Step]:
    """Return the lines. Raise ValueError, quoting the line, at any that is malformed."""
    steps: list[Step] = []
    for line in filter(str.strip, re.sub(r"\n {4,}", " ", body).split("\n")):
        note = _NOTE.fullmatch(line)
        if not line.startswith(" ") and line.count("&") == 1:
            steps.append(Step(line))
        elif not (note and steps):
            raise ValueError(f"expected LaTeX with one &, or an indented note: {line}")
        elif note[1] != "slip":
            setattr(steps[-1], note[1], note[2])
        elif slip := _SLIP.fullmatch(note[2]):
            steps[-1].slips.append((slip[1], slip[2]))
        else:
            raise ValueError(f"a slip is a formula between dollars, and then advice: {line}")
    for step in steps:
        if not step.why:
            raise ValueError(f"this line has no `why`: {step.latex}")
        if bool(step.pieces) != bool(step.ask) or (step.slips and not step.ask):
            raise ValueError(
                rf"\ask{{...}} and `ask` go together, and a slip needs both: {step.latex}"
            )
    if len(steps) < 2 or not steps[0].sides[0]:
        raise ValueError("a derivation has two lines or more, and the first has a left side")
    return steps


def as_display(steps: list[Step]) -> str:
    """Return the lines as one display's LaTeX. One with a left side starts a new statement."""
    return "\n".join(f", {a} {b}" if a else b for a, b in (s.sides for s in steps)).lstrip(", ")


def _split(latex: str) -> list[str]:
    """Return what is outside the blanks and what is inside them, by turns."""
    before, found, rest = latex.partition(_BLANK)
    if not found:
        return [latex]
    depth = 1
    for brace in re.finditer(r"(?<!\\)[{}]", rest):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return [before, rest[: brace.start()], *_split(rest[brace.end() :])]
    raise ValueError(rf"\ask is never closed: {latex}")
