"""A quick question as Markdown, and as an exercise. Its words are in the bank, not on the page."""

from dataclasses import dataclass

from pdtext._errors import ExportError
from pdtext._pages.book import Exercise, Page
from pdtext._pages.myst import Block
from pdtext.exercises import _bank
from pdtext.exercises._judges import Array, Choice, Judge
from pdtext.exercises._quick import Quick


def versions(id: str) -> list[Quick]:
    """Return the versions of a quick question that a page names."""
    if not (found := _bank.quick(id)):
        raise ExportError(f"the bank has no quick question {id}")
    return found


def question(quick: Quick) -> str:
    """Return what one version asks, with its options if it is a choice."""
    options = quick.check.options if isinstance(quick.check, Choice) else {}
    return "\n\n".join([quick.ask, *(f"({letter}) {text}" for letter, text in options.items())])


@dataclass
class QuickExercise(Exercise):
    """One version of a quick question, which a worksheet treats as an easy exercise."""

    version: int

    @classmethod
    def of(cls, page: Page, id: str, version: int = 0) -> "QuickExercise":
        quick = versions(id)[version]
        statement = Block("exercise", label=id, options={"class": "easy"})
        statement.children = [Block("text", question(quick))]
        solution = Block("solution", title=id, children=[Block("text", quick.why)])
        return cls(page, statement, solution, version)

    @property
    def kind(self) -> str:
        return "quick"

    @property
    def check(self) -> Judge:
        return versions(self.id)[self.version].check

    @property
    def call(self) -> str:
        version = f", version={self.version}" if versions(self.id)[1:] else ""
        return f'check("{self.id}", answer{version})'

    @property
    def working(self) -> list[Block]:
        right = self.check.answer()
        typed = list(map(str, right)) if isinstance(self.check, Array) else str(right)
        code = Block("code-cell", f"answer = {typed!r}\nassert {self.call}")
        return [*self.solution.children, code]
