"""What the judges of numbers and of formulas share: an answer may be a chain, a = b ≈ c."""

import itertools
from abc import abstractmethod
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any, NamedTuple

from pdtext.exercises._judges.base import ADVICE, UNFINISHED, Finding, Judge
from pdtext.exercises._reading import Reading
from pdtext.exercises._trees import figures, heads


class Chain(NamedTuple):
    """The member that decides, and the first false link. A `broken` chain cannot pass."""

    member: Reading
    link: str = ""
    broken: bool = False


@dataclass(kw_only=True)
class Typed(Judge):
    """A judge whose answer can be typed into a box.

    `work_out` names the functions that the question asks the student to get rid of. `start` says
    how to begin, to a student whose answer matches no slip.
    """

    work_out: Collection[str] = ()
    start: str = ""

    @property
    def terms(self) -> str:
        return f"{self._nearness} Work it out fully." if self.work_out else self._nearness

    @property
    @abstractmethod
    def _nearness(self) -> str:
        """The sentence that says how near the answer must be."""

    @property
    def table(self) -> dict[str, Any]:
        kind = type(self).__name__.lower()
        return {"kind": kind, "workOut": list(self.work_out), "start": self.start}

    @abstractmethod
    def _equal(self, a: Reading, b: Reading) -> bool:
        """Say whether an equals sign may stand between two members."""

    def _is_finished(self, member: Reading) -> bool:
        return not (member.tree and heads(member.tree) & set(self.work_out))

    def _settle(self, reading: Reading, passes: Callable[[Reading], bool]) -> Chain:
        """Find what decides: the exact part, or in a true chain with none, a member that passes."""
        if not (members := reading.members):
            return Chain(reading)
        finished = [member for member in members if self._is_finished(member)] or members
        exact = [member for member in finished if not member.inexact]
        fullest = exact[-1] if exact else max(finished, key=lambda member: figures(member.tree))
        clashes = [pair for pair in itertools.pairwise(exact) if not self._equal(*pair)]
        false = clashes or [pair for pair in itertools.pairwise(members) if not self._equal(*pair)]
        if not false:
            return Chain(next(filter(passes, exact or finished), fullest))
        link = ADVICE["link"].format(*(member.shown for member in false[0]))
        return Chain(fullest, link, broken=bool(clashes) or not exact)

    def _with_chains(self, found: Finding, chains: list[Chain]) -> Finding:
        """Add to the finding on the deciding members what there is to say of the rest."""
        if found.correct and not all(self._is_finished(chain.member) for chain in chains):
            return UNFINISHED
        broken = [chain for chain in chains if chain.broken]
        if not (link := next((chain.link for chain in broken + chains if chain.link), "")):
            return found
        return Finding(f"{link} {found.advice}".strip(), found.rank, found.correct and not broken)
