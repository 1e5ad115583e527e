"""The browser's simulator against Python's laws."""

import pytest

from pdtext import PearsonDirichlet, PearsonGamma, RandomFlight, _scripts
from pdtext.pearson import PearsonWalk
from pdtext.widgets import _page
from tests.widgets.pages import as_histogram, assert_follows
from tools.browser import watched_page

pytestmark = pytest.mark.browser

SIMULATE = f"""([options, top, size, seed]) => {{
    {_scripts.join(_page.SOURCES, "lib/walker.js", "lib/sample.js")}
    const walker = new modules["lib/walker.js"].Walker(options, seed);
    const histogram = new modules["lib/sample.js"].Histogram(top, 50);
    for (let i = 0; i < size; i++) histogram.add(walker.next());
    return {{counts: [...histogram.counts], edges: histogram.edges, size}};
}}"""


@pytest.fixture(scope="module")
def page(browser):
    """One blank page serves every test, since the simulator leaves nothing on it."""
    with watched_page(browser) as (page, problems):
        yield page
    assert not problems


def simulate(page, top, size=400_000, seed=1, **options):
    return as_histogram(page.evaluate(SIMULATE, [options, top, size, seed]))


@pytest.mark.parametrize(
    ("d", "n", "q", "wrong_q"),
    [(2, 2, 1, 1.1), (3, 5, 3, 2.5), (3, 3, 0.5, 0.55), (2, 4, 0.3, 0.33), (7, 4, 2.2, 2.5)],
)
def test_dirichlet_steps(page, d, n, q, wrong_q):
    sample = simulate(page, 1, d=d, n=n, q=q, steps="dirichlet")
    assert sample.outside == 0
    assert_follows(sample, PearsonDirichlet(d, n, q), PearsonDirichlet(d, n, wrong_q))


@pytest.mark.parametrize(("d", "n", "q"), [(2, 3, 1), (4, 4, 4), (3, 2, 0.6)])
def test_gamma_steps(page, d, n, q):
    right = PearsonGamma(d, n, q)
    sample = simulate(page, float(right.ppf(0.99)), d=d, n=n, q=q, steps="gamma")
    assert_follows(sample, right, PearsonGamma(d, n, q, scale=1.03))


def test_equal_steps(page):
    assert_follows(simulate(page, 5, d=2, n=5, steps="equal"), PearsonWalk(5), PearsonWalk(6))


@pytest.mark.parametrize(("d", "t"), [(2, 2), (3, 1), (4, 30)])
def test_flights(page, d, t):
    # Just short of the front, so that those who have not turned count as outside.
    sample = simulate(page, 0.999 * t, size=200_000, d=d, t=t, steps="flight")
    assert_follows(sample, RandomFlight(d, t), RandomFlight(d, t, rate=1.1))


def test_the_seed_decides_the_sample(page):
    options = {"size": 1000, "d": 3, "n": 4, "q": 2, "steps": "dirichlet"}
    first, again, other = (simulate(page, 1, seed=x, **options).counts.tolist() for x in (7, 7, 8))
    assert first == again != other
