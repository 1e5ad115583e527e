"""A second build does just the work that an edit calls for, and misses none of it."""

import re
import shutil

import pytest

from pdtext._errors import ExportError
from pdtext._site import builder
from tests.site import sample_book
from tests.site.contents import ROOT

pytestmark = pytest.mark.slow

_HEADER = "---\njupytext: {text_representation: {format_name: myst}}\nkernelspec: "
_HEADER += "{name: python3, display_name: Python 3}\n---\n\n# A page\n\n"
_TOC = "format: jb-book\nroot: book/one\nparts:\n"
_TOC += "  - {numbered: true, chapters: [file: book/two]}\n"
_SIGNATURE = """
import gadget

def setup(app):
    app.connect("source-read", lambda app, name, text: text.append(text.pop() + gadget.NAME))
"""


class SmallBook:
    """Two pages that run, beside a copy of the package that a test may edit."""

    def __init__(self, folder, capsys):
        self.root, self.capsys = sample_book.copy_to(folder), capsys
        shutil.copytree(ROOT / "pdtext", folder / "pdtext")
        for page in folder.glob("book/**/*.md"):
            page.unlink()
        (folder / "_toc.yml").write_text(_TOC, encoding="utf-8")
        self.edit("_config.yml", "    - numbering\n", "    - numbering\n    - displays\n")
        self.write("one", "import pdtext.exercises\npdtext.__version__")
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

    book.edit("pdtext/exercises/js/check.js", "No answer yet.", "Nothing typed.")
    book.edit("book/_ext/js/progress.js", "Clear my progress", "Start again")
    script = re.search(r"exercises\.js\?v=\w+", book.built("book/one.html"))[0]
    assert book.build() == []
    assert "Nothing typed." in book.built("_static/exercises.js")
    assert "Start again" in book.built("_static/exercises.js")
    assert script not in book.built("book/one.html"), "a browser would use its old copy"

    book.edit("pdtext/_version.py", '= "', '= "987')
    assert book.build() == ["one"]
    assert "987" in book.built("book/one.html")


def test_a_new_version_of_any_library_or_of_python_reruns_the_pages(book):
    def install(version):
        info = book.root / "gadget.dist-info"
        info.mkdir(exist_ok=True)
        (info / "METADATA").write_text(f"Name: gadget\nVersion: {version}\n", encoding="utf-8")
        (book.root / "gadget.py").write_text(f"NAME = 'Gadget {version}'", encoding="utf-8")

    install("1.0")
    book.write("two", "import gadget\nprint('Ran', gadget.NAME)")
    # A page with no cell shows a library's work too, through an extension.
    (book.root / "book/one.md").write_text("# A page\n\n", encoding="utf-8")
    (book.root / "book/_ext/signature.py").write_text(_SIGNATURE, encoding="utf-8")
    book.edit("_config.yml", "    - numbering\n", "    - numbering\n    - signature\n")
    assert book.build() == ["two"]

    install("2.0.1")
    assert book.build() == ["two"]
    assert "Ran Gadget 2.0.1" in book.built("book/two.html")
    assert "Gadget 2.0.1" in book.built("book/one.html")

    later_python = "import sys; sys.version += ' '"
    (book.root / "sitecustomize.py").write_text(later_python, encoding="utf-8")
    assert book.build() == ["two"]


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
