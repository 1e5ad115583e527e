"""Split a page into blocks. Only the subset of MyST in docs/authoring.md is understood."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from pdtext._errors import ExportError

RESULTS = ("prf:theorem", "prf:lemma", "prf:corollary", "prf:definition", "prf:example")
ASIDES = ("note", "warning", "tip", "hint", "admonition")
_CONTAINERS = (*RESULTS, *ASIDES, "prf:proof", "exercise", "solution")
_MARKERS = ("solution-start", "solution-end", "bibliography", "quick", "rehearsal")

_FENCE = re.compile(r"(`{3,}|~{3,})(?:\{([^}]*)\})?([^`]*)")
_EQUATION = re.compile(r"\$\$(.*)\$\$\s*(?:\((\S+)\))?", re.DOTALL)
_TARGET = re.compile(r"\(([\w-]+)\)=")
_HEADING = re.compile(r"#{1,6} .*")


@dataclass
class Block:
    """A piece of a page.

    `kind` is a directive's name, or "text", "heading", "equation" or "fence". `number` is what
    the reader sees, such as "6.2" for a lemma, and is filled in when the book is put together.
    """

    kind: str
    text: str = ""
    title: str = ""
    label: str = ""
    number: str = ""
    indent: int = 0
    options: dict[str, Any] = field(default_factory=dict)
    children: list["Block"] = field(default_factory=list)

    @property
    def classes(self) -> list[str]:
        return self.options.get("class", "").split()

    @property
    def figure(self) -> dict[str, str]:
        """The name and caption of a code cell's figure; empty if it draws none."""
        return self.options.get("mystnb", {}).get("figure", {})


def parse(source: str) -> list[Block]:
    """Return the blocks of a page, without its front matter."""
    body = re.sub(r"\A---\n.*?\n---\n", "", source, flags=re.DOTALL)
    return _gather_solutions(_blocks(body.split("\n")))


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Yield the blocks and all that they hold, in reading order."""
    for block in blocks:
        yield block
        yield from walk(block.children)


def _blocks(lines: list[str]) -> list[Block]:
    rest = deque(lines)
    blocks: list[Block] = []
    target = ""
    while rest:
        line = rest.popleft()
        bare = line.strip()
        if match := _TARGET.fullmatch(bare):
            target = match[1]
        elif block := _opened_by(line, rest):
            block.label, target = block.label or target, ""
            blocks.append(block)
        elif line.startswith(("%", "+++")):  # A comment, or a break between cells.
            continue
        elif blocks and blocks[-1].kind == "text" and not target:
            blocks[-1].text += "\n" + line
        elif bare:
            blocks.append(Block("text", line, label=target))
            target = ""
    return blocks


def _opened_by(line: str, rest: deque[str]) -> Block | None:
    """If `line` opens anything but text, take its other lines from `rest` and return it."""
    bare = line.strip()
    indent = len(line) - len(line.lstrip())
    if _HEADING.fullmatch(line):
        return Block("heading", bare)
    if bare.startswith(":::"):
        raise ExportError(f"a directive is fenced with backticks, not {bare}")
    if bare.startswith("$$"):
        while bare.count("$$") < 2 and rest:
            bare += "\n" + rest.popleft().strip()
        if not (match := _EQUATION.fullmatch(bare)):
            raise ExportError(f"an equation must end its line with $$: {bare[:60]!r}")
        return Block("equation", match[1].strip(), label=match[2] or "", indent=indent)
    if not (match := _FENCE.fullmatch(bare)):
        return None
    fence, name, title = match.groups()
    body = _fenced_lines(fence, indent, rest)
    block = _directive(name, body) if name else Block("fence", "\n".join(body))
    block.title, block.indent = title.strip(), indent
    return block


def _fenced_lines(fence: str, indent: int, rest: deque[str]) -> list[str]:
    closing = re.compile(rf" {{0,{indent + 3}}}{fence}+\s*")
    body: list[str] = []
    while rest:
        line = rest.popleft()
        if closing.fullmatch(line):
            return body
        body.append(line.removeprefix(" " * indent))
    raise ExportError(f"a {fence} fence is never closed")


def _directive(name: str, lines: list[str]) -> Block:
    if name == "code-cell":
        options, body = _cell_options(lines)
        block = Block(name, "\n".join(body).strip("\n"), options=options)
        block.label = block.figure.get("name", "")
        return block
    if name == "steps":
        return Block(name, "\n".join(lines))
    if name not in _CONTAINERS + _MARKERS:
        raise ExportError(f"unknown directive {{{name}}}")
    header, body = _split_header(lines)
    options = {key: value.strip() for key, _, value in (line.partition(":") for line in header)}
    return Block(name, label=options.get("label", ""), options=options, children=_blocks(body))


def _cell_options(lines: list[str]) -> tuple[dict[str, Any], list[str]]:
    if lines[:1] == ["---"] and "---" in lines[1:]:
        end = lines.index("---", 1)
        header, body = lines[1:end], lines[end + 1 :]
    else:
        header, body = _split_header(lines)
    try:
        return yaml.safe_load("\n".join(header)) or {}, body
    except yaml.YAMLError as error:
        raise ExportError(f"a cell's options are not YAML: {error}") from error


def _split_header(lines: list[str]) -> tuple[list[str], list[str]]:
    count = next((i for i, line in enumerate(lines) if not line.startswith(":")), len(lines))
    return [line[1:] for line in lines[:count]], lines[count:]


def _gather_solutions(blocks: list[Block]) -> list[Block]:
    """Turn each run from solution-start to solution-end into one block that holds the rest."""
    page: list[Block] = []
    current = page
    for block in blocks:
        if block.kind == ("solution-end" if current is page else "solution-start"):
            raise ExportError(f"{{{block.kind}}} is out of place")
        if block.kind == "solution-end":
            current = page
        elif block.kind == "solution-start":
            block.kind, current = "solution", block.children
            page.append(block)
        else:
            current.append(block)
    if current is not page:
        raise ExportError(f"the solution to {page[-1].title} never ends")
    return page
