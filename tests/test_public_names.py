"""Every public name is a promise, so none may appear by accident."""

import dataclasses
import importlib
import inspect
import pkgutil

import anywidget
import pytest

import pdtext
from pdtext import checks, exercises, goodness, pearson, simulate, widgets

MODULES = [m.name for m in pkgutil.iter_modules(pdtext.__path__) if not m.name.startswith("_")]
LAW = """pdf logpdf position_pdf cdf logcdf sf logsf ppf isf cf moment mean var std median stats
entropy expect interval support rvs to_scipy"""
FIT = "walk stderr loglik size caveats interval quantile_interval"
ATTRIBUTES = {
    pdtext.PearsonDirichlet: f"{LAW} fit route d n q length",
    pdtext.PearsonGamma: f"{LAW} fit route d n q scale",
    pdtext.KDistribution: f"{LAW} fit d shape scale",
    pdtext.RandomFlight: f"{LAW} d t speed rate unscattered diffusion",
    pearson.PearsonWalk: f"{LAW} n d even_moment",
    simulate.EqualSteps: "d n step",
    simulate.Histogram: "counts edges outside size centres density",
    goodness.ChiSquare: "statistic dof pvalue expected residuals forbidden edges",
    exercises.Verdict: "exercise correct message",
}


def public(thing):
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
    return {name for name in [*dir(thing), *(f.name for f in fields)] if not name.startswith("_")}


def test_the_package_shows_its_names_and_its_public_modules():
    # `help(pdtext)` imports whatever `dir` lists, and `autograde` needs nbgrader.
    assert set(dir(pdtext)) == {*pdtext.__all__, *MODULES} - {"autograde"}


@pytest.mark.parametrize("name", MODULES)
def test_a_module_shows_only_what_it_declares(name):
    module = importlib.import_module(f"pdtext.{name}")
    assert public(module) == set(module.__all__)


@pytest.mark.parametrize("kind", ATTRIBUTES)
def test_a_class_has_only_its_documented_attributes(kind):
    assert public(kind) == set(ATTRIBUTES[kind].split())


def test_results_have_only_their_documented_attributes():
    data = pdtext.PearsonGamma(2, 1, 3).rvs(200, random_state=0)
    fit = pdtext.PearsonGamma.fit(data, d=2, n=1)
    assert public(fit) == set(FIT.split())
    assert public(checks.verify("13")) == {"rows"}


@pytest.mark.parametrize("name", widgets.__all__)
def test_a_widget_adds_only_its_parameters(name):
    kind = getattr(widgets, name)
    assert public(kind) - public(anywidget.AnyWidget) == set(inspect.signature(kind).parameters)
