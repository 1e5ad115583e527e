"""The built site's answer boxes and download link work from file://, and its numbers match."""

import json
import re

import pytest

from pdtext._export.notebooks import notebooks
from pdtext._pages import myst
from pdtext._pages.book import Book, name_of
from pdtext._sources import source_root
from pdtext.exercises import _bank
from pdtext.exercises._judges import Array, Expression, Number
from tools.background import serving

pytestmark = pytest.mark.browser

BOOK = Book(source_root())
each_chapter = pytest.mark.parametrize("chapter", BOOK.chapters, ids=lambda chapter: chapter.stem)
SUBMIT = """(form, text) => {
  form.querySelector("input").value = text;
  form.requestSubmit();
  return form.querySelector("[role=status]").textContent;
}"""


def typed(chapter):
    ids = [exercise.id for exercise in chapter.exercises]
    return [id for id in ids if isinstance(_bank.find(id), Number | Array | Expression)]


def built(site, chapter):
    return (site / f"{chapter.path}.html").read_text(encoding="utf-8")


@pytest.fixture
def box(page, site):
    """The first box for numbers among the exercises of chapter 2."""
    page.goto((site / f"{BOOK.chapters[1].path}.html").as_uri())
    return page.locator(".exercise form.pdtext-answer:not([data-table*='symbols'])").first


@each_chapter
def test_exercises_show_their_difficulty_and_typed_ones_have_a_box(site, chapter):
    source = built(site, chapter)
    facts = [f"{e.difficulty.title()} · {e.kind.replace('-', ' ')}" for e in chapter.exercises]
    assert re.findall(r'<p class="facts"><em>(.*?)</em>', source) == facts
    boxes = re.findall(r'class="pdtext-answer" data-exercise="(.*?)"', source)
    assert [id for id in boxes if "-quick-" not in id] == typed(chapter)


@each_chapter
def test_notebooks_number_things_as_the_site_does(site, chapter):
    source = built(site, chapter)
    blocks = [b for b in myst.walk(chapter.blocks) if b.number and b.label]
    assert blocks
    for block in blocks:
        anchor = f"equation-{block.label}" if block.kind == "equation" else block.label
        after = source.lower().partition(f'id="{anchor}"'.lower())[2]
        shown = re.search(r'class="(?:caption-number|eqno)">([^<]*)', after)
        assert shown[1].strip() == name_of(block).lower()


@each_chapter
def test_quick_questions_show_the_numbers_by_which_homework_is_set(site, chapter):
    source = built(site, chapter)
    titles = re.findall(r">(Quick question )<span[^>]*>(.*?)<", source)
    assert list(map("".join, titles)) == list(map(name_of, chapter.quick))
    former = [old for old, (new, _) in _bank.everything("RENAMED") if f'id="{new}"' in source]
    assert all(f'id="{old}"' in source for old in former)


def test_the_contents_count_what_is_done(page, box):
    count = page.locator(".bd-docs-nav a.current .pdtext-progress")
    assert count.inner_text().startswith("0/")
    right = json.loads(box.get_attribute("data-table"))["right"]
    box.evaluate(SUBMIT, ", ".join(map(str, right)))
    page.reload()
    assert box.get_attribute("data-state") == "right"
    assert count.inner_text().startswith("1/")


def test_a_box_fits_a_phone(page, box):
    page.set_viewport_size({"width": 375, "height": 700})
    box.evaluate(SUBMIT, "777")
    for part in box.locator("> *").all():
        edges = part.bounding_box()
        assert 0 <= edges["x"] < edges["x"] + edges["width"] <= 375


def test_every_page_offers_its_exported_notebook(site):
    exported = notebooks(BOOK)
    for each in BOOK.pages:
        name = f"{each.stem}.ipynb"
        assert f'_sources/notebooks/{name}"' in built(site, each)
        assert (site / "_sources/notebooks" / name).read_bytes() == exported[name]


@pytest.fixture(params=["file", "http"])
def address(request, site):
    """Where the site is: on disk, or on a plain web server."""
    if request.param == "file":
        yield site.as_uri()
        return
    with serving(site) as port:
        yield f"http://127.0.0.1:{port}"


@pytest.mark.slow
def test_the_download_link_saves_the_notebook(address, page):
    page.goto(f"{address}/book/family/guess.html")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download this page").click()
    assert download.value.suggested_filename == "06-guess.ipynb"
    assert download.value.path().read_bytes() == notebooks(BOOK)["06-guess.ipynb"]
