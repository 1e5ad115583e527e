"""A second build does just the work that an edit calls for, and misses none of it."""

import shutil

import pytest

from pdtext._errors import ExportError
from pdtext._site import builder
from tests.site import sample_book
from tests.site.contents import ROOT

pytestmark = pytest.mark.slow

_HEADER = "---\njupytext: {text_representation: {format_name: myst}}\nkernelspec: "
_HEADER += "{name: python3, display_name: Python 3}\n---\n\n# A page\n\n"
_TOC = "format: jb-book\nroot: book/one\nchapters:\n  - file: book/two\n"


class SmallBook:
    """Two pages that run, beside a copy of the package that a test may edit."""

    def __init__(self, folder, capsys):
        self.root, self.capsys = sample_book.copy_to(folder), capsys
        shutil.copytree(ROOT / "pdtext", folder / "pdtext")
        for page in folder.glob("book/**/*.md"):
            page.unlink()
        (folder / "_toc.yml").write_text(_TOC, encoding="utf-8")
        self.edit("_config.yml", "    execution:", "    displays: book/_ext\n    execution:")
        self.write("one", "import pdtext\npdtext.__version__")
        self.write("two", "6 * 7", "% check\n$$\n2 = 2\n$$ (eq-17)\n")

    def write(self, name, code, text=""):
        page = f"{_HEADER}```{{code-cell}}\n{code}\n```\n\n{text}"
        (self.root / f"book/{name}.md").write_text(page, encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        (self.root / name).write_text(text.replace(old, new, 1), encoding="utf-8")

    def build(self):
        """Return the pages that ran."""
        builder.build(self.root)
        lines = self.capsys.readouterr().out.splitlines()
        return sorted(line.split()[1].rstrip(":") for line in lines if line.startswith("  ran "))

    def built(self, name):
        return (self.root / "_build/html" / name).read_text(encoding="utf-8")


@pytest.fixture
def book(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return SmallBook(tmp_path, capsys)


def test_each_edit_takes_effect_and_reruns_only_what_it_must(book):
    assert book.build() == ["one", "two"]
    assert (book.root / "_build/html/.nojekyll").is_file()

    book.edit("book/two.md", "6 * 7", "600 * 7")
    assert book.build() == ["two"]
    assert "4200" in book.built("book/two.html")

    book.edit("pdtext/_cli.py", "import ", "import  ")
    book.edit("book/_ext/numbering.py", 'removeprefix("eq-")', 'replace("eq-", "No. ")')
    book.edit("book/_static/book.css", "{", "{ --edited: 1;")
    book.edit("book/one.md", "A page", "A new title")
    assert book.build() == []
    assert "(No. 17)" in book.built("book/two.html")
    assert "--edited" in book.built("_static/book.css")
    assert "A new title" in book.built("book/one.html")

    book.edit("pdtext/_version.py", '= "', '= "987')
    assert book.build() == ["one"]
    assert "987" in book.built("book/one.html")


@pytest.mark.parametrize(
    ("code", "text", "cause"),
    [
        ("1 / 0", "", "ZeroDivisionError"),
        ("import ipywidgets\nipywidgets.interact(lambda x=1: x / 0);", "", "ZeroDivisionError"),
        ("1", "$$\n1 = 2\n$$\n", "one.md:12 needs a"),
        ("while True: 'checks.verify('", "", "`checks.verify` was stopped"),
    ],
)
def test_a_fault_fails_the_build_and_is_named(book, capsys, code, text, cause):
    book.write("one", code, text)
    with pytest.raises(ExportError):
        book.build()
    assert cause in capsys.readouterr().err
