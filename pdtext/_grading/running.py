"""Run a mended notebook by questions, so that a fault in one costs no marks in another."""

from dataclasses import dataclass, field
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode, v4
from nbgrader.preprocessors import Execute

from pdtext._export import worksheets
from pdtext._grading.mending import CALL, HEADING, is_check
from pdtext._grading.review import Review

# The first release's set-up cell is not in the gradebook, so a deleted one cannot be put back.
# And after `exit()` the kernel would stop a moment later, during another cell.
_START = f"{worksheets.SETUP}\nget_ipython().ask_exit = lambda: None"
# A check looks for `answer` among the notebook's variables alone. Moved to the built-in names, an
# earlier answer earns nothing, yet a student can still compute the next one from it.
_VARIABLES = '__import__("__main__").__dict__'
_SET_ASIDE = f"""if "answer" in {_VARIABLES}:
    __import__("builtins").answer = {_VARIABLES}.pop("answer")"""
_OWN_CALL = rf'__import__("pdtext").exercises.check("\1", {_VARIABLES}.get("answer")'

_SECONDS_TO_START = 300
_TIMEOUT = "CellTimeoutError"


@dataclass
class Question:
    """A question's id, and the indices of its code cells."""

    id: str = ""
    places: list[int] = field(default_factory=list)


class ExecuteByQuestion(Execute):
    """nbgrader's `Execute`, but a question's check is tried after each of that question's cells."""

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        self._review: Review = self.parent.review
        self._checks = {
            _name(cell): place
            for place, cell in enumerate(nb.cells)
            if is_check(cell.source, cell.metadata.get("nbgrader", {}))
        }
        self._abandoned: set[int] = set()
        while True:
            self._place: int | None = None
            try:
                return super().preprocess(nb, resources, km)
            except (DeadKernelError, CellTimeoutError):
                if self._place is None or self._place in self._abandoned:
                    raise
                # Start again with a new kernel, and leave that cell out.
                self._abandoned.add(self._place)
                nb.cells[self._place].outputs = [
                    _error("KernelStopped", "this cell stopped Python")
                ]

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if index == 0:  # The kernel has started. The cells are not run in their own order.
            self._run_all()
        return cell, resources

    def _run_all(self) -> None:
        self._review.passed.clear()
        # Loading the packages and the checks does not count against a student's timeout.
        self.timeout_func: Any = lambda cell: _SECONDS_TO_START
        start = [_START, *(f'check("{id}")' for id in self._checks)]
        if (reply := self._silently("\n".join(start))) and reply["content"]["status"] == "error":
            self._review.notes.append(f"the set-up failed: {reply['content']['evalue']}")
        questions = _questions(self.nb.cells, set(self._checks.values()))
        for question in questions:
            self._answer(question)
        # A student may have run an import or a definition first, though it stands further down.
        for question in questions:
            if question.id in self._checks.keys() - self._review.passed:
                outputs = [self.nb.cells[i].outputs for i in self._with_check(question)]
                if "NameError" in str(outputs):
                    self._answer(question)
        # nbgrader gives full marks to a check that has no error, even one that never ran.
        for id in self._checks.keys() - self._review.passed:
            check = self.nb.cells[self._checks[id]]
            if not _errors(check):
                check.outputs = [_error("AssertionError", "no answer was found")]
        for question in questions:
            self._note_errors(question)

    def _answer(self, question: Question) -> None:
        self.timeout_func = None
        self._silently(_SET_ASIDE)
        for place in question.places:
            self._run(place)
            if question.id in self._checks.keys() - self._review.passed:
                self._check(question.id)

    def _check(self, id: str) -> None:
        cell = self.nb.cells[self._checks[id]]
        source, cell.source = cell.source, CALL.sub(_OWN_CALL, cell.source)
        try:
            self._run(self._checks[id])
        finally:
            cell.source = source
        # nbgrader counts anything on stderr as a failure, even a warning or a progress bar.
        cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
        if not _errors(cell):
            self._review.passed.add(id)

    def _run(self, place: int) -> None:
        if place not in self._abandoned:
            self._place = place
            self.execute_cell(self.nb.cells[place], place, store_history=True)
            if _TIMEOUT in _errors(self.nb.cells[place]):
                self._abandoned.add(place)
                # The same loop may well run again, in the question's check.
                self.timeout_func = lambda cell: self.timeout // 3 or 1

    def _silently(self, code: str) -> Any:
        return self.wait_for_reply(
            self.kc.execute(code, silent=True, stop_on_error=False), v4.new_code_cell(code)
        )

    def _with_check(self, question: Question) -> list[int]:
        check = self._checks.get(question.id)
        return question.places if check is None else [*question.places, check]

    def _note_errors(self, question: Question) -> None:
        for place in self._with_check(question):
            errors = [name for name in _errors(self.nb.cells[place]) if name != "AssertionError"]
            id = question.id or "before the first question"
            if _TIMEOUT in errors:
                self._review.doubt(id, "a cell ran out of time")
            elif place in self._abandoned:
                self._review.doubt(id, "a cell stopped Python, and was left out")
            elif errors and errors != ["NotImplementedError"] and question.id in self._checks:
                self._review.doubt(id, f"a cell stopped with {errors[0]}")


def _questions(cells: list[NotebookNode], checks: set[int]) -> list[Question]:
    """Group the code cells by question, which starts at its heading or else its answer cell."""
    questions = [Question()]
    for place, cell in enumerate(cells):
        if cell.cell_type == "markdown" and HEADING.match(cell.source):
            questions.append(Question())
        elif cell.cell_type == "code" and place not in checks:
            # In a worksheet, an answer cell is known by the check that it calls.
            called = [] if questions[-1].id else CALL.findall(cell.source)
            id = _name(cell).removesuffix("-answer") or next(iter(called), "")
            if id and questions[-1].id not in ("", id):
                questions.append(Question())
            questions[-1].id = id or questions[-1].id
            questions[-1].places.append(place)
    return questions


def _name(cell: NotebookNode) -> str:
    return cell.metadata.get("nbgrader", {}).get("grade_id", "")


def _errors(cell: NotebookNode) -> list[str]:
    return [output.ename for output in cell.outputs if output.output_type == "error"]


def _error(name: str, reason: str) -> NotebookNode:
    return v4.new_output("error", ename=name, evalue=reason, traceback=[f"{name}: {reason}"])
