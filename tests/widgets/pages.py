"""Put widgets on a page of their own, and read what they show."""

import numpy as np
import pytest

from pdtext import goodness, simulate, widgets

NAMES = widgets.__all__
ROOT = ".pdtext-widget"
AT_REST = """() => [...document.querySelectorAll(".pdtext-widget")].every(
    ({pdtext}) => pdtext.sample && !pdtext.stage.pending)"""


def sweep(*quick):
    """Return every widget's name as a test's parameter, marked slow unless it is in `quick`."""
    return [pytest.param(x, marks=() if x in quick else pytest.mark.slow) for x in NAMES]


def html(widget):
    return widget._repr_mimebundle_(include=["text/html"])[0]["text/html"]


def show(page, folder, *shown, before="", address=""):
    """Open, from file://, a page that holds the HTML form of each widget."""
    path = folder / "widgets.html"
    path.write_text(
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>Widgets</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<body><main style="max-width: 720px">{before}{"".join(map(html, shown))}</main>',
        encoding="utf-8",
    )
    page.goto(path.as_uri() + address)
    return page.locator(ROOT)


def settle(page):
    page.wait_for_function(AT_REST, timeout=90_000)


def state(root):
    return root.evaluate("(root) => root.pdtext.state")


def picture(root):
    """Return a checksum of the pixels of each canvas."""
    return root.evaluate(
        """(root) => [...root.querySelectorAll("canvas")].map((canvas) => {
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return new Int32Array(data.buffer).reduce((hash, pixel) => (hash * 31 + pixel) | 0, 0);
        })"""
    )


def wait_for_sample(root, size):
    root.page.wait_for_function(
        "([{pdtext}, size]) => pdtext.sample && !pdtext.stage.stale"
        " && pdtext.scene.sample().size >= size",
        arg=[root.element_handle(), size],
        timeout=90_000,
    )


def histogram(root):
    """Return the histogram that a widget is drawing."""
    return as_histogram(
        root.evaluate(
            """(root) => {
                const {counts, edges, size} = root.pdtext.scene.sample();
                return {counts: [...counts], edges, size};
            }"""
        )
    )


def as_histogram(sample):
    counts = np.array(sample["counts"], dtype=np.int64)
    return simulate.Histogram(counts, np.array(sample["edges"]), sample["size"] - int(counts.sum()))


def assert_follows(sample, right, wrong):
    assert goodness.chi_square(sample, right).pvalue > 1e-3
    assert goodness.chi_square(sample, wrong).pvalue < 1e-9
