"""Cut a page's HTML into the places that a search can lead to.

A place's texts are plain, but for LaTeX between `\\(` and `\\)`, or `\\[` and `\\]`.
"""

import re
from dataclasses import dataclass, field

from bs4 import BeautifulSoup, Tag

# Answers, code and controls. What a cell draws is found by its caption.
_UNSEARCHED_TAGS = {"form", "template", "button", "script", "style"}
_UNSEARCHED_CLASSES = {
    *("solution", "hint", "cell_input", "output", "facts", "headerlink", "section-number"),
    *("pdtext-mount", "pdtext-tick", "pdtext-run-line", "pdtext-start", "pdtext-onward"),
    *("pdtext-sheet", "highlight-text"),
}
_HEADINGS = ("h1", "h2", "h3", "h4")
_BOXES = {
    "definition": "definition",
    **dict.fromkeys(("theorem", "lemma", "corollary", "example"), "result"),
    "exercise": "exercise",
    "pdtext-quick": "exercise",
}


@dataclass
class Place:
    """`names` are the searches that it answers. Each of its `terms` is defined in one passage."""

    kind: str
    anchor: str
    label: str = ""
    title: str = ""
    within: str = ""
    names: list[str] = field(default_factory=list)
    terms: dict[str, int] = field(default_factory=dict)
    stressed: dict[str, int] = field(default_factory=dict)
    passages: list[str] = field(default_factory=list)


def text(tag: Tag) -> str:
    return " ".join(tag.get_text().split())


def places(page: BeautifulSoup) -> list[Place]:
    """Return the page's places in order, itself first. It takes the page apart."""
    for tag in page.find_all():
        if tag.name in _UNSEARCHED_TAGS or _UNSEARCHED_CLASSES & set(tag.get("class") or ()):
            tag.extract()
    found: list[Place] = []
    for top in page.find_all(recursive=False):
        _read(top, None, "", found)
    return found


def _read(tag: Tag, place: Place | None, section: str, found: list[Place]) -> None:
    if opened := _section(tag) or _box(tag) or _figure(tag) or _api(tag):
        place, opened.within = opened, section
        found.append(opened)
        if opened.kind == "section":
            section = opened.title
    if place and tag.name == "div" and "math" in tag.get_attribute_list("class"):
        _read_display(tag, place, section, found)
    elif place and tag.name in ("p", "pre", "tr", "dt", "summary"):
        _read_passage(tag, place)
    else:
        for child in [child for child in tag.children if isinstance(child, Tag)]:
            _read(child, place, section, found)


def _section(tag: Tag) -> Place | None:
    heading = tag.name == "section" and tag.find(_HEADINGS)
    if not heading or heading.find_parent("section") is not tag:
        return None
    title = text(heading.extract())
    kind = "page" if heading.name == "h1" else "section"
    place = Place(kind, str(tag["id"]), title=title, names=[title.removeprefix("Optional: ")])
    for module in (tag, *tag.find_all("span", id=True, recursive=False)):
        if (name := str(module["id"])).startswith("module-"):
            place.names += _endings(name.removeprefix("module-"))
    return place


def _box(tag: Tag) -> Place | None:
    kind = next((_BOXES[name] for name in tag.get_attribute_list("class") if name in _BOXES), "")
    if not (kind and (heading := tag.find(class_="admonition-title"))):
        return None
    label, _, title = text(heading.extract()).partition(" (")
    anchor, title = str(tag["id"]), title.removesuffix(")")
    names = [label, title, anchor, *([label.split()[-1]] if kind == "exercise" else [])]
    return Place(kind, anchor, label, title, names=names)


def _figure(tag: Tag) -> Place | None:
    if not (tag.name == "figure" and (number := tag.find(class_="caption-number"))):
        return None
    label = text(number.extract())
    return Place("figure", str(tag["id"]), label, names=[label])


def _api(tag: Tag) -> Place | None:
    signature = tag.name == "dl" and "py" in tag.get_attribute_list("class") and tag.find("dt")
    if not (signature and signature.has_attr("id")):
        return None
    anchor = str(signature.extract()["id"])
    name = re.sub(r"^pdtext\.(_\w+\.\w+\.)?", "", anchor)
    names = _endings(f"pdtext.{name}")
    if owner := re.fullmatch(r"(?:Pearson\w+|RandomFlight)(\.\w+)", name):
        # As the chapters write them.
        names += [f"walk{owner[1]}", f"flight{owner[1]}"]
    return Place("api", anchor, title=name, names=names)


def _endings(dotted: str) -> list[str]:
    parts = dotted.split(".")
    return [".".join(parts[start:]) for start in range(len(parts))]


def _read_display(tag: Tag, place: Place, section: str, found: list[Place]) -> None:
    shown = tag.find(class_="eqno")
    number = text(shown.extract()).strip("()") if shown else ""
    place.passages[-1:] = [" ".join([*place.passages[-1:], text(tag)])]
    if number:
        spellings = dict.fromkeys([number, number.replace("-", ".")])
        names = [*spellings, *(f"equation {spelling}" for spelling in spellings)]
        equation = Place("equation", str(tag["id"]), f"Equation {number}", "", section, names)
        equation.passages = [text(tag)]
        found.append(equation)


def _read_passage(tag: Tag, place: Place) -> None:
    words = " · ".join(map(text, tag.find_all(["th", "td"]))) if tag.name == "tr" else text(tag)
    if not words:
        return
    # A sentence goes on after a display.
    if words[0].islower() and place.passages and place.passages[-1].endswith("\\]"):
        words = f"{place.passages.pop()} {words}"
    place.passages.append(words)
    # The book defines a term in bold, or now and then in italics. A run-in heading has a stop.
    for mark in tag.find_all(["strong", "em"]):
        if (term := text(mark)) and term[-1] not in ".,:?":
            marked = place.terms if mark.name == "strong" else place.stressed
            marked.setdefault(term, len(place.passages) - 1)
