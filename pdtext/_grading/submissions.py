"""Find each student's notebook, and give nbgrader a mended copy of it to grade."""

import glob
import os
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.preprocessors import Execute

from pdtext._export import files
from pdtext._grading import mending
from pdtext._grading.review import REPORT, Review
from pdtext._grading.running import ExecuteByQuestion


class Submissions(NotebookExporter):
    """The exporter through which nbgrader's `Autograde`, its parent, reads every notebook.

    It reads each twice: from submitted/ to sanitize it, and then from autograded/ to run it.
    Notebooks that have nothing of pdtext's are left to nbgrader.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.course = self.parent.coursedir
        self.review: Review | None = None
        self._expected: dict[str, list[mending.Slot]] = {}
        pattern = self.course.format_path(
            self.course.submitted_directory, self.course.student_id, self.course.assignment_id
        )
        with self._gradebook() as gradebook:
            for folder in filter(os.path.isdir, glob.glob(pattern)):
                self._expect(folder, gradebook)

    def register_preprocessor(self, preprocessor: Any, enabled: bool = False) -> Any:
        ours = preprocessor is Execute and self.review is not None
        return super().register_preprocessor(ExecuteByQuestion if ours else preprocessor, enabled)

    def from_filename(self, filename: str, resources: Any = None, **options: Any) -> Any:
        if slots := self._expected.get(filename):
            self.review = Review()
            submitted = self._handed_in(Path(filename), slots, self.review)
            notebook = mending.mended(submitted, slots, self.review)
            return self.from_notebook_node(notebook, resources, **options)
        if filename in self.parent.notebooks:
            self.review = None
        result = super().from_filename(filename, resources, **options)
        if self.review:
            self._report(self.review, resources["nbgrader"])
        return result

    def _gradebook(self) -> Gradebook:
        return Gradebook(self.course.db_url, self.course.course_id)

    def _expect(self, folder: str, gradebook: Gradebook) -> None:
        """Have nbgrader ask for each notebook by its proper name, whatever the folder holds."""
        try:
            notebooks = gradebook.find_assignment(os.path.basename(folder)).notebooks
        except MissingEntry:
            return
        proper = {os.path.join(folder, f"{each.name}.ipynb"): each for each in notebooks}
        for path, notebook in proper.items():
            slots = mending.slots(notebook)
            if mending.is_ours(slots) and fnmatch(notebook.name, self.course.notebook_id):
                self._expected[path] = slots
                found = [name for name in self.parent.assignments.get(folder, []) if name in proper]
                self.parent.assignments[folder] = sorted({*found, path})

    def _handed_in(self, path: Path, slots: list[mending.Slot], review: Review) -> list[Any]:
        """Return the cells of `path`, or else of the file that has most of the assignment's ids."""
        siblings = self.parent.notebooks
        others = [
            other
            for other in sorted(path.parent.rglob("*.ipynb*"))
            if other.is_file()
            and str(other) not in siblings
            and not any(part.startswith(".") for part in other.relative_to(path.parent).parts)
        ]

        def likeness(other: Path) -> tuple[int, float]:
            content = files.read(other) or b""
            return sum(slot.name.encode() in content for slot in slots), other.stat().st_mtime

        if not path.is_file():
            if not others:
                review.notes.append(f"handed in no notebook to grade as {path.name}")
                return []
            best = max(others, key=likeness)
            others.remove(best)
            review.notes.append(f"handed in {best.name}, which was graded as {path.name}")
            path = best
        review.notes += [f"also handed in {other.name}, which was not graded" for other in others]
        try:
            return mending.read(path)
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            review.notes.append(f"{path.name} is damaged or is no notebook, and earns nothing")
            return []

    def _report(self, review: Review, whose: dict[str, str]) -> None:
        notebook, assignment, student = whose["notebook"], whose["assignment"], whose["student"]
        work = assignment if notebook == assignment else f"{assignment}/{notebook}"
        review.save(Path(self.course.root), f"{work}, {student}")
        for line in review.lines:
            self.parent.log.warning("%s needs a look (see %s): %s", student, REPORT, line)
        if review.lines:
            with self._gradebook() as gradebook:
                gradebook.find_submission_notebook(notebook, assignment, student).flagged = True
                gradebook.db.commit()
