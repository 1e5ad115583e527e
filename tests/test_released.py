"""What the releases stored still opens, and what is stored today names no private module."""

import importlib
import io
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose

import pdtext
from pdtext import (
    KDistribution,
    PearsonDirichlet,
    PearsonGamma,
    PearsonWalk,
    RandomFlight,
    exercises,
    goodness,
    simulate,
)
from pdtext.simulate import EqualSteps

LAWS = [
    PearsonDirichlet(3, 5, 2, length=2),
    PearsonGamma(2, 3, 1, scale=0.5),
    RandomFlight(2, 3, speed=2, rate=0.5),
    PearsonWalk(4),
]


def stored(name):
    return pickle.loads((Path(__file__).parent / "released" / f"{name}.pickle").read_bytes())


def results():
    """Return one of each thing that a user might store. Release 0.2.0 pickled this list."""
    r = np.arange(1, 61)
    counted = simulate.histogram(PearsonWalk(4), 500, bins=5, rng=0)
    return [
        KDistribution.fit(r**2, d=2),
        PearsonGamma.fit(np.repeat(r[:6], [9, 20, 18, 9, 3, 1]), d=2, n=1, resolution=1),
        KDistribution(2, 0.3, scale=5),
        PearsonDirichlet(3, 2, (2, 3)),
        counted,
        goodness.chi_square(counted, PearsonWalk(4)),
        exercises.Verdict("guess-first-weight", True, "Right."),
        pdtext.AccuracyWarning("out by 1e-3"),
        pdtext.FitWarning("vague"),
    ]


class PublicOnly(pickle.Unpickler):
    """Refuses all but NumPy's arrays and the public names of pdtext."""

    def find_class(self, module, name):
        if not module.startswith("numpy"):
            assert module.startswith("pdtext") and "._" not in module
            assert name in importlib.import_module(module).__all__
        return super().find_class(module, name)


@pytest.mark.parametrize("protocol", [2, 5])
def test_the_first_releases_laws_open_and_have_the_new_methods(protocol):
    *laws, steps = stored(f"0.1.0-laws-protocol-{protocol}")
    assert steps == EqualSteps(3, 4, step=2)
    for law, fresh in zip(laws, LAWS, strict=True):
        assert (law, hash(law), repr(law)) == (fresh, hash(fresh), repr(fresh))
        assert (law.logsf(1), law.rvs(random_state=0)) == (fresh.logsf(1), fresh.rvs(None, 0))
    assert laws[3].logsf(1) == pytest.approx(math.log(4 / 5))


def test_the_first_releases_seeds_give_the_same_samples():
    drawn = [
        [1.4103625749886333, 1.5280852601672978],
        [1.58243911882659, 1.4440406054622605],
        [2.7985271246993597, 5.819696578864514],
    ]
    assert_allclose([law.rvs(size=2, random_state=0) for law in LAWS[:3]], drawn, rtol=1e-13)


@pytest.mark.parametrize("law", LAWS[:3], ids=repr)
def test_the_first_releases_keywords_are_kept(law):
    for method in (law.pdf, law.logpdf, law.position_pdf, law.cdf, law.sf):
        assert method(r=0.5) == method(0.5)
    assert law.interval(confidence=0.5) == (law.ppf(p=0.25), law.isf(p=0.25))
    assert (law.moment(k=0), law.cf(rho=0)) == (1, 1)


def test_the_first_releases_fit_opens_whole():
    old, new = stored("0.1.0-fit"), PearsonGamma.fit(np.arange(1, 61), d=2, n=1)
    for fit in (old, pickle.loads(pickle.dumps(old))):
        assert (repr(fit), fit.loglik) == (repr(new), pytest.approx(new.loglik))
        assert fit.quantile_interval(0.9) == pytest.approx(new.quantile_interval(0.9), rel=1e-4)


def test_the_second_releases_results_open_whole_and_are_stored_again_in_public():
    old, new = stored("0.2.0-results"), results()
    again = PublicOnly(io.BytesIO(pickle.dumps(old))).load()
    assert list(map(type, old)) == list(map(type, new))
    assert repr(old[:5] + old[6:]) == repr(again[:5] + again[6:]) == repr(new[:5] + new[6:])
    assert old[5].pvalue == again[5].pvalue == pytest.approx(new[5].pvalue)
    for fits in zip(old[:2], again[:2], new[:2], strict=True):
        assert_allclose([fit.loglik for fit in fits], fits[2].loglik)


def test_what_is_stored_today_names_public_paths_and_loses_no_digit():
    things = [*results(), *LAWS, EqualSteps(3, 4)]
    back = PublicOnly(io.BytesIO(pickle.dumps(things))).load()
    assert repr(back) == repr(things)
    for fit, copy in zip(things[:2], back[:2], strict=True):
        assert (copy.loglik, copy.interval("scale")) == (fit.loglik, fit.interval("scale"))


def test_the_changelog_and_the_citation_name_this_version():
    root = Path(__file__).parents[1]
    changes = (root / "CHANGELOG.md").read_text(encoding="utf-8")
    citation = yaml.safe_load((root / "CITATION.cff").read_text(encoding="utf-8"))
    assert changes.split("\n## ")[1].split()[0] == citation["version"] == pdtext.__version__
