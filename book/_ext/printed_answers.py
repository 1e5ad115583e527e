"""Move hints, solutions and the answers to quick questions to the back of the PDF.

Each is linked to its question, and its question to it, by page number so that paper works too.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import Any, NamedTuple

from docutils import nodes
from printed import QUESTIONS, UNNUMBERED, command, latex, ruled
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import is_exercise_node, is_solution_node


class Entry(NamedTuple):
    """An answer, hint or solution from the page `docname`. `box` holds its question."""

    docname: str
    box: nodes.Element
    id: str
    content: list[nodes.Node]


class Answers(SphinxPostTransform):
    # After `printed` has numbered the results, which it finds by their page.
    default_priority = 760
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        # Sphinx joins the pages without setting `parent`, so a box's page is found from above.
        self.docnames = {
            box: page.get("docname", self.config.root_doc)
            for page in (self.document, *self.document.findall(addnodes.start_of_file))
            for box in page.findall(nodes.Admonition)
        }
        exercises = {box["label"]: box for box in self.document.findall(is_exercise_node)}
        chapters = {
            ("Answers to the quick questions", "Answer"): self.take_quick_answers(),
            ("Hints", "Hint"): self.take_hints(exercises),
            ("Solutions", "Solution"): self.take_solutions(exercises),
        }
        titles = {
            page["docname"]: page.next_node(nodes.title)
            for page in self.document.findall(addnodes.start_of_file)
        }
        home = self.document.next_node(nodes.section)
        titles[self.config.root_doc] = home[0]
        home += latex(UNNUMBERED + r"\bookpart{Answers, hints and solutions}")
        for (title, kind), entries in chapters.items():
            if entries:
                home += latex(rf"\chapter{{{title}}}")
            for docname, group in groupby(entries, lambda entry: entry.docname):
                # Sphinx prefixes each label with the page of the start_of_file around it.
                page = addnodes.start_of_file(docname=docname)
                page += latex(r"\needspace{9\baselineskip}")
                page += command(r"\section*", titles[docname].deepcopy().children)
                for entry in group:
                    page += self.linked(kind, entry)
                home += page

    def take_quick_answers(self) -> list[Entry]:
        entries = []
        for number, box in enumerate(_of_class(self.document, *QUESTIONS), 1):
            content = _take(_of_class(box, "pdtext-quick-answer"))
            entries.append(Entry(self.docnames[box], box, f"quick-{number}", content))
        return entries

    def take_hints(self, exercises: dict[str, nodes.Element]) -> list[Entry]:
        return [
            Entry(self.docnames[box], box, id, content)
            for id, box in exercises.items()
            if (content := _take(box.findall(nodes.hint)))
        ]

    def take_solutions(self, exercises: dict[str, nodes.Element]) -> list[Entry]:
        entries = []
        for solution in list(self.document.findall(is_solution_node)):
            docname, id = self.docnames[solution], solution["target_label"]
            _title, body = _take([solution])
            anchor = latex(rf"\label{{{docname}:{solution['label']}}}")
            entries.append(Entry(docname, exercises[id], id, [anchor, *body.children]))
        return entries

    def linked(self, kind: str, entry: Entry) -> nodes.container:
        """Point the question to its entry; return the entry, under a heading that points back."""
        label = f"{kind}:{entry.id}"
        entry.box.insert(1, latex(rf"\label{{question:{label}}}"))
        if not _of_class(entry.box, "pointers"):
            entry.box.append(nodes.paragraph(classes=["pointers"]))
        entry.box[-1] += nodes.raw("", rf"\pointer{{{kind}}}{{{label}}}", format="latex")
        back = nodes.raw("", rf"\pointerback{{question:{label}}}", format="latex")
        title = [*entry.box[0].deepcopy().children, back]
        content = nodes.container("", *entry.content)
        # A figure keeps the number that it has on the site, and that the text cites.
        for figure in list(content.findall(nodes.figure)):
            number = self.env.toc_fignumbers[entry.docname]["figure"][figure["ids"][0]]
            renumber = latex(rf"\renewcommand{{\thefigure}}{{{'.'.join(map(str, number))}}}")
            figure.parent.insert(figure.parent.index(figure), renumber)
        return ruled("question", title, [latex(rf"\label{{{label}}}"), content])


def _of_class(tree: nodes.Element, *names: str) -> list[nodes.Element]:
    return [node for node in tree.findall(nodes.Element) if set(names) & set(node["classes"])]


def _take(parts: Iterable[nodes.Element]) -> list[nodes.Node]:
    """Remove each part from the document, and return what they held."""
    content = []
    for part in list(parts):
        part.parent.remove(part)
        content += part.children
    return content


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(Answers)
    return {"parallel_read_safe": True}
