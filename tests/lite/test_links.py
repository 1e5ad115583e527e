"""The built site's links to Python in the browser, and the files that they need."""

import hashlib
import html
import json
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from pdtext._pages.book import contents
from pdtext._site.lite import pyodide
from tests.site.contents import ROOT, source

pytestmark = pytest.mark.browser
WITH_CODE = {path: stem for path, _, stem in contents(ROOT) if "{code-cell}" in source(path)}


@pytest.mark.parametrize(("name", "stem"), WITH_CODE.items())
def test_a_page_links_to_its_notebook_its_sliders_and_its_worksheet(site, name, stem):
    path = site / f"{name}.html"
    text = path.read_text(encoding="utf-8")
    links = re.findall(r'<a class="pdtext-run" href="(.*?)"', text)
    urls = [urlsplit(html.unescape(link)) for link in links]
    assert {(path.parent / url.path).resolve() for url in urls} == {
        (site / "lite/lab/index.html").resolve()
    }
    first, *others = (dict(parse_qsl(url.query)) for url in urls)
    assert first == {"path": f"{stem}.ipynb"}
    exported = (site / "_sources/notebooks" / first["path"]).read_bytes()
    assert (site / "lite/files" / first["path"]).read_bytes() == exported

    listed = json.loads((site / "lite/api/contents/all.json").read_bytes())["content"]
    for query in others:
        assert query["path"] in [entry["path"] for entry in listed]
        cells = json.loads((site / "lite/files" / query["path"]).read_bytes())["cells"]
        assert any(query["at"] in "".join([cell["id"], *cell["source"]]) for cell in cells)
        page, anchor = query["back"].split("#")
        assert page == f"{name}.html" and f'id="{anchor}"' in text
    targets = [query["at"] for query in others]
    assert sum("interact(" in at for at in targets) == source(name).count("interact(")
    programs = re.findall(r":label: (\S+)\n:class: .*program", source(name))
    assert {f"{label}-answer" for label in programs} <= set(targets)


def test_the_site_holds_every_wheel_and_extension_that_it_names(site):
    python = json.loads((site / "lite/python.json").read_bytes())
    assert python["pyodide"] in (pyodide.CDN, "pyodide/")
    assert {"pdtext", "python-flint", "anywidget", "pyodide-kernel"} <= set(python["packages"])
    for entry in python["packages"].values():
        wheel = (site / "lite" / entry["file_name"]).read_bytes()
        assert hashlib.sha256(wheel).hexdigest() == entry["sha256"]
    config = json.loads((site / "lite/jupyter-lite.json").read_bytes())["jupyter-config-data"]
    assert len(config["federated_extensions"]) == 3
    for extension in config["federated_extensions"]:
        assert (site / "lite/extensions" / extension["name"] / extension["load"]).is_file()
    assert (site / "lite/build/notebooks/bundle.js").is_file()


def test_from_a_file_the_reader_is_told_what_to_do(site, page):
    page.goto((site / "book/index.html").as_uri())
    page.locator("a.pdtext-run").first.click()
    expect(page.get_by_role("alert")).to_contain_text("opened as a file", use_inner_text=True)
    expect(page.get_by_role("link", name="download the notebook")).to_be_visible()
