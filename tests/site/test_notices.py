"""The page of notices names whatever the built site carries."""

import base64
import hashlib
import json
import re
from collections import defaultdict
from importlib import metadata

import pytest
from bs4 import BeautifulSoup

from pdtext._site.lite import pyodide
from tools.lite import NoPyodide, find_pyodide

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def unnamed(site):
    page = BeautifulSoup((site / "book/reference/notices.html").read_bytes(), "html.parser")
    named = {plain(word) for word in re.findall(r"[\w@/.-]*\w", page.article.get_text(" "))}
    return lambda names: set(map(plain, names)) - named


def plain(name):
    return name.lower().replace("_", "-")


def test_each_package_that_gave_the_site_a_file_is_named(site, unnamed):
    """An installed package lists the checksums of its files."""
    files = [path for top in ("_static", "lite/extensions") for path in (site / top).rglob("*.*")]
    contents = [path.read_bytes() for path in files if path.is_file()]
    digests = [hashlib.sha256(content).digest() for content in contents if len(content) > 200]
    carried = {base64.urlsafe_b64encode(digest).decode().rstrip("=") for digest in digests}
    givers = defaultdict(set)
    for package in metadata.distributions():
        for digest in carried & set(
            re.findall(r"sha256=([\w-]+)", package.read_text("RECORD") or "")
        ):
            givers[digest].add(plain(package.name))
    assert {"django-static-mathjax", "anywidget"} <= set().union(*givers.values())
    # A package that the project no longer needs may still be installed, and hold the same file.
    assert [names for names in givers.values() if unnamed(names) == names] == []


def test_each_wheel_and_each_bundled_library_is_named(site, unnamed):
    wheels = [path.name.partition("-")[0] for path in site.glob("lite/**/*.whl")]
    lists = [json.loads(path.read_bytes()) for path in site.rglob("third-party-licenses.json")]
    libraries = [library["name"] for each in lists for library in each["packages"]]
    assert len(wheels) > 5 < 100 < len(libraries)
    assert unnamed([*wheels, *libraries]) == set()


@pytest.mark.slow
def test_each_package_of_pyodide_is_named(unnamed):
    try:
        lock = json.loads(pyodide.from_folder(find_pyodide())[pyodide.LOCK])
    except NoPyodide as error:
        pytest.skip(str(error))
    assert unnamed(["Pyodide", *lock["packages"]]) == set()


def test_the_texts_of_the_licences_come_with_the_site(site):
    texts = (site / "licences.txt").read_text(encoding="utf-8-sig")
    assert re.search(r"mathjax/LICENSE\n[^=]*=+\s+Apache License", texts)
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in texts
    assert "the Sphinx team" in texts
    assert re.search(r"Source Sans 3\n=+\n[^=]*SIL Open Font License", texts)
