"""What can be read off the built pages without running them."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

from tests.site.contents import PAGES, ROOT, source

pytestmark = pytest.mark.browser
every_page = pytest.mark.parametrize("name", PAGES)


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {node["id"] for node in parsed(path).select("[id]")}


def test_each_released_anchor_is_still_on_its_page(site):
    _, *pages = (ROOT / "tests/released/anchors.txt").read_text(encoding="utf-8").split("\n\n")
    lost = {name: set(ids) - anchors(site / f"{name}.html") for name, *ids in map(str.split, pages)}
    assert {name: ids for name, ids in lost.items() if ids} == {}


def test_no_internal_link_is_broken(site):
    broken = []
    for path in (site / f"{name}.html" for name in PAGES):
        for link in parsed(path).select("a[href]"):
            url = urlsplit(link["href"])
            if url.scheme:
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            if not target.is_file() or (
                url.fragment and unquote(url.fragment) not in anchors(target)
            ):
                broken.append((path.name, link["href"]))
    assert not broken


def test_the_site_and_the_widgets_style_different_classes():
    def classes(folder):
        sheets = "".join(path.read_text(encoding="utf-8") for path in (ROOT / folder).glob("*.css"))
        return set(re.findall(r"\.pdtext-[a-z-]+", sheets))

    site, widgets = classes("book/_static"), classes("pdtext/widgets/js")
    assert site
    assert widgets
    assert site & widgets == set()


@every_page
def test_a_page_is_small_and_leaks_nothing_of_the_build(site, name):
    html = (site / f"{name}.html").read_bytes()
    assert len(html) < 1_000_000
    assert str(ROOT).encode() not in html
    assert b"walks/s" not in html, "a progress bar"


@every_page
def test_every_figure_has_a_caption_and_alt_text(site, name):
    for image in parsed(site / f"{name}.html").select("article img"):
        assert len(image.get("alt", "").split()) >= 5, image["src"]
        assert image.find_parent("figure").figcaption.get_text().strip()


@every_page
def test_an_interact_cell_shows_its_code_and_no_frozen_output(site, name):
    cells = parsed(site / f"{name}.html").select("article div.cell")
    interactive = [cell for cell in cells if "interact(" in cell.get_text()]
    assert len(interactive) == source(name).count("interact(")
    assert not any(cell.select(".cell_output") for cell in interactive)


def test_equations_carry_the_numbers_of_the_paper(site):
    shown = {
        block["id"]: block.select_one(".eqno").get_text().rstrip("#")
        for name in PAGES
        for block in parsed(site / f"{name}.html").select("div.math[id^=equation-]")
    }
    assert shown["equation-eq-17"] == "(17)"
    assert shown["equation-eq-c-10"] == "(C-10)"
    assert all(anchor == f"equation-eq-{number[1:-1].lower()}" for anchor, number in shown.items())
