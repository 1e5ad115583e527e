"""What an install brings with it, by the records of the packages that are installed here."""

import re
import tomllib
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.site.contents import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
# The script that starts MathJax 2, and those of later versions.
MATHJAX = re.compile(r"/(MathJax|tex-(mml-)?(chtml|svg)[\w-]*)\.js,")


def brought_by(requirements):
    """Return the names of these packages, and of all that they need."""
    found = set()
    unread = [(text, "") for text in requirements]
    while unread:
        text, asked_for = unread.pop()
        need = Requirement(text)
        if need.marker and not need.marker.evaluate({"extra": asked_for}):
            continue
        name = canonicalize_name(need.name)
        for extra in ("", *need.extras):
            if (name, extra) not in found:
                found.add((name, extra))
                unread += [(text, extra) for text in metadata.requires(name) or ()]
    return {name for name, _ in found}


@pytest.mark.parametrize(("extra", "others"), [("", []), ("book", ["django-static-mathjax"])])
def test_no_dependency_has_a_mathjax_but_the_one_for_the_site(extra, others):
    names = brought_by(PROJECT["dependencies"] + PROJECT["optional-dependencies"].get(extra, []))
    records = {name: metadata.distribution(name).read_text("RECORD") for name in names}
    assert [name for name in names if MATHJAX.search(records[name])] == others


def test_the_package_has_one_file_of_mathjax_with_its_licence():
    installed = metadata.distribution("pdtext").files
    ours = sorted(file.name for file in installed if "mathjax" in file.parts[0])
    assert ours == ["LICENSE", "tex-svg-full.js"]
