"""What a fit accepts, what it refuses, and how it treats the ends of the support."""

import math
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

from pdtext import PearsonDirichlet, PearsonGamma

pytestmark = pytest.mark.filterwarnings("error")

BOTH = pytest.mark.parametrize("family", [PearsonDirichlet, PearsonGamma])
DATA = PearsonDirichlet(2, 3, 0.7).rvs(500, random_state=0)


@BOTH
@pytest.mark.parametrize(
    ("data", "error", "cause"),
    [
        ([], ValueError, "empty"),
        (np.empty((0, 2)), ValueError, "empty"),
        ([0.5, math.nan, math.nan], ValueError, r"NaN, but data\[1\] is nan \(the first of 2\)"),
        ([0.5, math.inf], ValueError, "infinite"),
        ([0.5, -math.inf], ValueError, "infinite"),
        ([0.5, -0.25], ValueError, r"negative, but data\[1\] is -0.25.*decibels"),
        (0.5, ValueError, "one-dimensional.*single number"),
        (np.full((9, 2), 0.5), ValueError, r"shape \(9, 2\).*norm"),
        (np.full((20, 15), 0.5), ValueError, r"image, flatten it with numpy.ravel.*row.*norm"),
        (np.full((9, 1), 0.5), ValueError, r"numpy.ravel\(data\)$"),
        (np.full(9, 0.5j), TypeError, r"complex.*numpy.abs"),
        ([[0.5], [0.1, 0.2]], ValueError, "different lengths"),
        ("0.5", TypeError, "data must be a real number"),
        (["0.5", "0.6"], TypeError, "data must be a real number"),
        ([0.5, None], TypeError, "None"),
        ([0.5j], TypeError, "real"),
        ([True, False], TypeError, "real"),
    ],
)
def test_bad_data_get_an_error_that_names_the_cause(family, data, error, cause):
    with pytest.raises(error, match=cause):
        family.fit(data, d=2, n=3)


@BOTH
@pytest.mark.parametrize(("d", "n", "name"), [(2.5, 3, "d"), (2, 0, "n"), (2, 10**5, "n")])
def test_bad_parameters_are_named(family, d, n, name):
    with pytest.raises(ValueError, match=f"{name} must be an integer"):
        family.fit(DATA, d, n)


def test_impossible_data_are_refused():
    with pytest.raises(ValueError, match=r"beyond the walk's length, 2.0.*2.0001"):
        PearsonDirichlet.fit([1, 2.0001], d=2, n=3, length=2)
    with pytest.raises(ValueError, match="length must be a positive"):
        PearsonDirichlet.fit(DATA, d=2, n=3, length=-1)
    with pytest.raises(ValueError, match="every one is 0"):
        PearsonGamma.fit([0, 0], d=2, n=3)
    with pytest.raises(ValueError, match="the scale that fits these data"):
        PearsonGamma.fit(DATA * 1e308, d=2, n=1)


def test_any_container_gives_the_same_fit_and_is_left_alone():
    whole = np.round(1000 * DATA)
    kept = whole.copy()
    expected = PearsonDirichlet.fit(whole, 2, 3, 1000).walk
    masked = np.ma.masked_greater([*whole, 9999], 1000)
    for data in (list(whole), whole.astype(int), whole.astype(np.float32), whole[::-1], masked):
        assert PearsonDirichlet.fit(data, 2.0, np.int8(3), Fraction(1000)).walk == expected
    assert np.array_equal(whole, kept)


@pytest.mark.parametrize(
    "end", [0, 0.1, np.nextafter(0.1, 0), np.nextafter(0.1, 1), float(np.float32(0.1))]
)
def test_a_distance_at_an_end_is_valid_and_does_not_dominate(end):
    plain = PearsonDirichlet.fit(0.1 * DATA, 2, 3, length=0.1)
    result = PearsonDirichlet.fit([*0.1 * DATA, end], 2, 3, length=0.1)
    assert result.size == 501
    assert 0 < abs(result.walk.q - plain.walk.q) < plain.stderr["q"] / 2


def test_a_zero_does_not_dominate_a_free_walk():
    data = PearsonGamma(2, 3, 1).rvs(1000, random_state=1)
    plain = PearsonGamma.fit(data, 2, 3)
    assert 0 < plain.walk.q - PearsonGamma.fit([0, *data], 2, 3).walk.q < plain.stderr["q"] / 2


def test_walks_that_end_at_their_length_are_counted_in_either_precision():
    data = PearsonDirichlet(2, 3, 0.03).rvs(2000, random_state=2)
    assert np.mean(data == 1) > 0.05
    result = PearsonDirichlet.fit(data, 2, 3)
    low, high = result.interval("q", 0.99)
    assert 0.025 < low < 0.03 < high < 0.036
    single = PearsonDirichlet.fit(data.astype(np.float32), 2, 3)
    assert single.walk.q == pytest.approx(result.walk.q, abs=result.stderr["q"] / 5)
    # Leaving them out, which censoring must not amount to, gives a wrong answer.
    assert PearsonDirichlet.fit(data[data < 1 - 1e-6], 2, 3).interval("q", 0.99)[0] > 0.036


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        (("scale",), ValueError, "parameter must be 'q', got 'scale'"),
        ((0.95,), ValueError, "parameter must be 'q'"),
        (("q", 95), ValueError, "confidence"),
        (("q", 0), ValueError, "confidence"),
        (("q", math.nan), ValueError, "confidence"),
        (("q", "0.95"), TypeError, "confidence"),
    ],
)
def test_interval_names_a_bad_argument(arguments, error, cause):
    with pytest.raises(error, match=cause):
        PearsonDirichlet.fit(DATA, 2, 3).interval(*arguments)


def test_a_result_prints_its_numbers_and_survives_pickling():
    result = PearsonGamma.fit(DATA, d=2, n=1)
    title, _, *rows = repr(pickle.loads(pickle.dumps(result))).splitlines()
    assert title == "PearsonGamma(d=2, n=1) fitted to 500 distances"
    for row, name in zip(rows, ("q", "scale"), strict=True):
        label, *numbers = row.replace(" to ", " ").split()
        expected = [getattr(result.walk, name), result.stderr[name], *result.interval(name)]
        assert (label, [float(x) for x in numbers]) == (name, pytest.approx(expected, rel=5e-3))


def test_importing_the_package_does_not_load_the_fitter():
    code = "import sys, pdtext; sys.exit('pdtext._fit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(("family", "n"), [(PearsonGamma, 1), (PearsonDirichlet, 3)])
@pytest.mark.parametrize("resolution", [None, 0.001])
def test_numpys_error_settings_do_not_matter(family, n, resolution):
    def summary():
        result = family.fit(DATA.round(3), 2, n, resolution=resolution)
        return repr(result), result.loglik

    with np.errstate(all="raise"):
        strict = summary()
    assert strict == summary()
