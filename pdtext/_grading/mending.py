"""Rebuild a submission with each of the assignment's cells once, keeping the student's own."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from pdtext._grading.review import Review

# A call of the check: by its full name, or bare as in worksheets and the first release's tests.
CALL = re.compile(r"""(?:pdtext\.exercises\.)?\bcheck\(\s*["']([\w-]+)["'],\s*answer\b""")
HEADING = re.compile(r"#{2,3} (Exercise|Question) ")

_INSTALL = re.compile(r"^([ \t]*)([%!].*\b(?:pip3?|conda|mamba) +install\b)", re.MULTILINE)
_LOOK_AROUND = "*No answer was found in this cell. It may be in the cells around it.*"


@dataclass
class Slot:
    """A cell of the assignment, as the gradebook records it. `marks` is its nbgrader metadata."""

    name: str
    cell_type: str
    source: str
    marks: dict[str, Any]

    @property
    def question(self) -> str:
        return self.name.removesuffix("-answer")


@dataclass(eq=False)
class Piece:
    """A cell of the submission. `names` are its ids, and `slot` is the one that it fills."""

    cell_type: str
    source: str
    names: tuple[str | None, ...] = ()
    attachments: dict[str, Any] = field(default_factory=dict)
    was_correct: bool = False
    section: int = 0
    slot: Slot | None = None


def slots(notebook: Any) -> list[Slot]:
    """Return the cells of one of the gradebook's notebooks, as they were handed out."""
    points = {cell.name: cell.max_score for cell in [*notebook.grade_cells, *notebook.task_cells]}
    roles = {
        role: {cell.name for cell in getattr(notebook, f"{role}_cells")}
        for role in ("grade", "solution", "task")
    }
    result = []
    for cell in notebook.source_cells:
        marks: dict[str, Any] = {role: cell.name in names for role, names in roles.items()}
        marks |= {"points": points[cell.name]} if cell.name in points else {}
        marks |= {"grade_id": cell.name, "locked": cell.locked, "checksum": cell.checksum}
        result.append(Slot(cell.name, cell.cell_type, cell.source, marks | {"schema_version": 3}))
    return result


def is_check(source: str, marks: dict[str, Any]) -> bool:
    """Say whether a cell is one of pdtext's tests, and not the instructor's or the student's."""
    is_test = marks.get("grade") and marks["locked"]
    return bool(is_test) and marks["grade_id"] in CALL.findall(source)


def is_ours(slots: list[Slot]) -> bool:
    """Say whether pdtext wrote the assignment."""
    return any(is_check(slot.source, slot.marks) or slot.name == "pdtext-setup" for slot in slots)


def read(path: Path) -> list[Piece]:
    """Return a notebook's cells. Unlike nbformat, accept UTF-16, a BOM or a broken schema."""
    return [
        Piece(
            cell["cell_type"],
            "".join(cell["source"]).replace("\r\n", "\n"),
            # Some editors drop the metadata, and a worksheet has none, so the id counts too.
            ((cell.get("metadata", {}).get("nbgrader") or {}).get("grade_id"), cell.get("id")),
            cell.get("attachments") or {},
            any(
                "".join(output.get("data", {}).get("text/plain", "")).startswith("Correct.")
                for output in cell.get("outputs", [])
            ),
        )
        for cell in json.loads(path.read_bytes())["cells"]
    ]


def mended(pieces: list[Piece], slots: list[Slot], review: Review) -> NotebookNode:
    """Return the notebook to grade."""
    if not pieces:
        pieces = [Piece(slot.cell_type, slot.source, (slot.name,)) for slot in slots]
    section = 0
    for piece in pieces:
        if piece.cell_type == "markdown" and HEADING.match(piece.source):
            section += 1
        piece.section = section
        if piece.was_correct:
            for id in CALL.findall(piece.source):
                review.doubt(id, "the saved notebook says Correct, but a fresh run does not")
    for slot in [slot for slot in slots if not _claim(slot, pieces, review)]:
        _restore(slot, pieces, slots[0], review)
    for piece in pieces:
        if piece.slot and _is_written_elsewhere(piece, piece.slot, pieces):
            piece.source = _LOOK_AROUND
    return nbformat.v4.new_notebook(cells=[_cell(piece) for piece in pieces])


def _claim(slot: Slot, pieces: list[Piece], review: Review) -> bool:
    """Give the slot to one of the cells that have its name. Return False if none has."""
    claims = [p for p in pieces if not p.slot and slot.name in p.names]
    if slot.marks["locked"]:
        claims = claims or [p for p in pieces if not p.slot and p.source == slot.source]
    if not claims:
        return False
    # A copy may have been pasted under another question, as a start on that one.
    home = {p.section for p in pieces if slot.question in p.names}
    keeper = max(claims, key=lambda p: (p.section in home, p.source != slot.source))
    if len(claims) > 1 and slot.marks["solution"]:
        review.doubt(slot.question, f"its answer cell appears {len(claims)} times")
    for copy in claims:
        if copy is not keeper and copy.source == slot.source:
            pieces.remove(copy)
    if slot.marks["locked"] and keeper.source != slot.source:
        # What a student has typed into a check or the set-up cell may be needed.
        if is_ours([slot]):
            pieces.insert(
                pieces.index(keeper), Piece("code", keeper.source, section=keeper.section)
            )
        keeper.source = slot.source
    keeper.slot, keeper.cell_type = slot, slot.cell_type
    return True


def _restore(slot: Slot, pieces: list[Piece], first: Slot, review: Review) -> None:
    """Put back a deleted cell, beside the rest of its question if any is left."""
    own = [
        place
        for place, piece in enumerate(pieces)
        if slot.question in (piece.slot and piece.slot.question, *CALL.findall(piece.source))
    ]
    if own:
        place = own[-1] + 1 if slot.name == slot.question else own[0]
    else:
        place = 0 if slot is first and not slot.marks["solution"] else len(pieces)
    source = slot.source
    if slot.marks["solution"]:
        review.doubt(slot.question, "its answer cell is missing")
        source = "# This cell was missing." if slot.cell_type == "code" else _LOOK_AROUND
    pieces.insert(place, Piece(slot.cell_type, source, section=-1, slot=slot))


def _is_written_elsewhere(piece: Piece, slot: Slot, pieces: list[Piece]) -> bool:
    """Say whether a blank cell to mark by hand has work beside it. nbgrader would give it 0."""
    if not (slot.marks["grade"] and slot.cell_type == "markdown" and piece.source == slot.source):
        return False
    place = pieces.index(piece)
    after = [p for p in pieces[place + 1 : place + 2] if not p.slot and p.section == piece.section]
    code = [p for p in pieces if p.slot and p.slot.question == slot.name and p is not piece]
    return any(p.source.strip() and not p.source.startswith("## ") for p in after) or any(
        p.slot and p.source != p.slot.source for p in code
    )


def _cell(piece: Piece) -> NotebookNode:
    metadata = {"nbgrader": piece.slot.marks} if piece.slot else {}
    if piece.cell_type == "code":
        # One student's installs must not change the Python that grades the rest.
        locked = piece.slot and piece.slot.marks["locked"]
        source = piece.source if locked else _INSTALL.sub(r"\1pass  # \2", piece.source)
        return nbformat.v4.new_code_cell(source, metadata=nbformat.from_dict(metadata))
    cell = nbformat.v4.new_markdown_cell(piece.source, metadata=nbformat.from_dict(metadata))
    if piece.attachments:
        cell.attachments = piece.attachments
    return cell
