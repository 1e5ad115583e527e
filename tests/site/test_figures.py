"""Every figure is legible on a phone and in the dark, and the browser fetches only what it shows.

The kept runs say where Matplotlib put each label, and how many dots high. The browser says how
large it shows the picture, and the picture itself says whether the label can be seen.
"""

import base64
import io
import itertools
import json
import re

import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.path import Path as Polygon
from PIL import Image

from tests.site.contents import PAGES, source

FIGURES = {name: re.findall(r"^ +name: (fig-\S+)", source(name), re.M) for name in PAGES}
ILLUSTRATED = [name for name in PAGES if FIGURES[name]]
GROUNDS = {"light": (255, 255, 255), "dark": (0x16, 0x19, 0x1E)}
CHAPTER = "book/beyond/fitting"
pytestmark = pytest.mark.browser
slow = pytest.mark.slow
_SHOWN = """() => {
    for (const fold of document.querySelectorAll("article details")) fold.open = true;
    return [...document.querySelectorAll("article figure img")]
        .filter((image) => image.checkVisibility())
        .map((image) => ({
            figure: image.closest("figure").id,
            src: image.getAttribute("src"),
            ...image.getBoundingClientRect().toJSON(),
        }));
}"""


def drawn(site, name):
    """Return the shape, theme and labels of each picture of a page, by the bytes of its file."""
    run = json.loads((site.parent / "runs" / f"{name}.json").read_bytes())
    return {
        base64.b64decode(file): (shape, theme, variant["labels"])
        for output in itertools.chain(*run["outputs"])
        for shape, variant in output.get("metadata", {}).get("variants", {}).items()
        for theme, file in variant["files"].items()
    }


def file_of(site, name, src):
    return ((site / name).parent / src).resolve().read_bytes()


def luminance(dots):
    """As WCAG 2 defines it."""
    x = np.asarray(dots) / 255
    return np.where(x <= 0.04045, x / 12.92, ((x + 0.055) / 1.055) ** 2.4) @ [
        0.2126,
        0.7152,
        0.0722,
    ]


def visit(page, site, name, width, theme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=theme)
    page.goto((site / f"{name}.html").as_uri())
    switch(page, theme)


def switch(page, theme):
    page.evaluate("(theme) => { document.documentElement.dataset.theme = theme; }", theme)


@pytest.mark.parametrize("name", ILLUSTRATED)
def test_no_label_is_cut_or_touches_another(site, name):
    for file, (shape, theme, labels) in drawn(site, name).items():
        if theme == "dark":
            continue
        size = Image.open(io.BytesIO(file)).size
        assert len(labels) >= 4
        boxes = [(label["text"], Polygon(label["corners"] * 2)) for label in labels]
        for text, box in boxes:
            assert np.all((box.vertices >= 0) & (box.vertices <= size)), (shape, text)
        for (first, a), (second, b) in itertools.combinations(boxes, 2):
            assert not a.intersects_path(b), (shape, first, second)


@slow
@pytest.mark.parametrize("name", ILLUSTRATED)
def test_each_picture_has_its_themes_ground_and_labels_that_stand_out(site, name):
    for file, (shape, theme, labels) in drawn(site, name).items():
        picture = Image.open(io.BytesIO(file)).convert("RGB")
        assert max(picture.getcolors())[1] == picture.getpixel((0, 0)) == GROUNDS[theme]
        for label in labels:
            corners = np.array(label["corners"])
            light = luminance(picture.crop((*corners.min(axis=0), *corners.max(axis=0)))) + 0.05
            # Most of a label's box is whatever lies behind it.
            ratios = light / np.median(light)
            contrast = ratios.max() if theme == "dark" else 1 / ratios.min()
            assert contrast >= 4.5, (shape, theme, label["text"])


@pytest.mark.parametrize("name", ILLUSTRATED)
def test_each_figure_has_four_lazy_pictures_of_known_proportions(site, name):
    html = BeautifulSoup((site / f"{name}.html").read_bytes(), "html.parser")
    for figure in FIGURES[name]:
        images = html.find(id=figure).find_all("img")
        assert len({image["src"] for image in images}) == 4
        for image in images:
            width, height = Image.open(io.BytesIO(file_of(site, name, image["src"]))).size
            assert int(image["height"]) == pytest.approx(
                int(image["width"]) * height / width, abs=2
            )
            assert image["loading"] == "lazy"


@pytest.mark.parametrize("name", ILLUSTRATED)
def test_no_caption_places_a_panel_left_or_right(name):
    """On a phone, such panels stand one above the other."""
    for options in re.findall(r"^mystnb:\n(.*?)^---", source(name), re.M | re.S):
        assert not re.search(r"(Left|Right):|\((left|right)\)|On the (left|right)", options)


@slow
@pytest.mark.parametrize("name", ILLUSTRATED)
def test_every_label_is_at_least_11_px_as_shown(page, site, name):
    pictures = drawn(site, name)
    visit(page, site, name, 390, "light")
    # 680 px is the least room that a wide picture gets.
    for width, shape in [(390, "narrow"), (680, "wide"), (1280, "wide")]:
        page.set_viewport_size({"width": width, "height": 800})
        for theme in GROUNDS:
            switch(page, theme)
            shown = page.evaluate(_SHOWN)
            assert sorted(image["figure"] for image in shown) == sorted(FIGURES[name])
            for image in shown:
                file = file_of(site, name, image["src"])
                *kind, labels = pictures[file]
                assert kind == [shape, theme]
                assert 0 <= image["left"] < image["right"] <= width
                scale = image["width"] / Image.open(io.BytesIO(file)).width
                assert scale * min(label["size"] for label in labels) >= 11, (
                    width,
                    image["figure"],
                )


@slow
def test_a_dark_phone_fetches_only_what_it_shows_and_prints_the_wide_light_pictures(page, site):
    pictures, fetched = drawn(site, CHAPTER), []
    page.on("request", lambda request: fetched.append(request.url))

    def kinds():
        files = [url.rpartition("/")[2] for url in fetched if "/_images/" in url]
        return [pictures[(site / "_images" / file).read_bytes()][:2] for file in files]

    visit(page, site, CHAPTER, 390, "dark")
    last = page.locator("article figure img:visible").last
    assert not last.evaluate("(image) => image.naturalWidth")
    last.scroll_into_view_if_needed()
    last.evaluate("(image) => image.decode()")
    assert set(kinds()) == {("narrow", "dark")}
    assert len(kinds()) < len(FIGURES[CHAPTER])

    wanted = [file for file, kind in pictures.items() if kind[:2] == ("wide", "light")]
    sizes = re.findall(rb"/Subtype /Image\s+/Width (\d+)\s+/Height (\d+)", page.pdf())
    printed = sorted((int(width), int(height)) for width, height in sizes)
    assert printed == sorted(Image.open(io.BytesIO(file)).size for file in wanted)


@slow
@pytest.mark.parametrize("theme", GROUNDS)
def test_a_preview_on_a_phone_shows_the_themes_picture_with_legible_labels(page, site, theme):
    name = "book/beyond/flights"
    visit(page, site, name, 390, theme)
    page.evaluate(_SHOWN)
    page.locator("a.has-preview[href$='#fig-flights-space']").first.focus()
    image = page.locator(".pdtext-preview img:visible")
    image.evaluate("(image) => image.decode()")
    file = (site / "_images" / image.get_attribute("src").rpartition("/")[2]).read_bytes()
    *kind, labels = drawn(site, name)[file]
    assert kind == ["narrow", theme]
    scale = image.bounding_box()["height"] / Image.open(io.BytesIO(file)).height
    assert scale * min(label["size"] for label in labels) >= 11
