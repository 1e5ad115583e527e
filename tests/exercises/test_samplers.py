"""A sampler's check sees small errors, shows what went wrong, and never waits in silence."""

import base64

import numpy as np
import pytest
from scipy import stats

from pdtext.exercises import _bank, _drawing, check
from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import Sampler, Slip
from tests.exercises.bank import fault

UNIFORM = Sampler(lambda: stats.uniform.cdf, slips=[])


def mixture(weights):
    return lambda size, rng: np.sqrt(rng.beta(1.5, 4 + rng.choice(3, size, p=weights)))


def no_mixture(size, rng):
    return np.sqrt(rng.beta(1.5, 5.3, size))


def uniform_polar_angle(size, rng):
    a, b, _ = rng.dirichlet([2, 2, 4], size).T
    polar, turn = rng.uniform(0, np.pi, (2, size)), rng.uniform(0, 2 * np.pi, size)
    cosine = np.cos(polar).prod(axis=0) + np.sin(polar).prod(axis=0) * np.cos(turn)
    return np.sqrt(a**2 + b**2 + 2 * a * b * cosine)


@pytest.mark.parametrize(
    ("id", "sampler"),
    [
        ("guess-mixture-sampler", no_mixture),
        ("guess-mixture-sampler", mixture([0.3, 0.2, 0.5])),
        ("guess-mixture-sampler", mixture([1 / 3] * 3)),
        ("notation-own-simulator", uniform_polar_angle),
    ],
)
def test_a_nearly_right_sampler_fails_and_shows_its_histogram(id, sampler, capsys):
    verdict = check(id, sampler)
    assert not verdict
    assert "lengths" not in verdict.message
    assert "yours target" in capsys.readouterr().out


def test_a_small_listed_slip_gets_its_own_advice():
    slips = [Slip(lambda: no_mixture, "One."), Slip(lambda: mixture([0.3, 0.2, 0.5]), "Two.")]
    kind = Sampler(_bank.find("guess-mixture-sampler").answer, slips=slips)
    assert fault(kind, lambda size, rng: np.sqrt(1 - rng.beta(5.3, 1.5, size))) == "One."


def test_the_histogram_covers_the_sample_and_the_target():
    histogram = fault(UNIFORM, lambda size, rng: 3 + rng.random(size)).histogram
    assert histogram.drawn.sum() > 0.99 < histogram.wanted.sum()
    assert histogram.drawn @ histogram.wanted == 0
    assert base64.b64decode(histogram.png()).startswith(b"\x89PNG")


def test_a_sampler_may_seed_its_own_generator():
    for seed in range(5):
        assert not fault(UNIFORM, lambda size, rng, s=seed: np.random.default_rng(s).random(size))


def timed(monkeypatch, each, setup=0):
    """Return a right sampler that moves a pretended clock, and that clock."""
    clock = [0.0]
    monkeypatch.setattr(_drawing, "perf_counter", lambda: clock[0])

    def sampler(size, rng):
        clock[0] += setup + each * size
        return rng.random(size)

    return sampler, clock


@pytest.mark.parametrize("each", [5e-4, 3e-3, 0.02])
def test_a_slow_sampler_is_told_within_seconds_how_many_draws_are_wanted(each, monkeypatch):
    sampler, clock = timed(monkeypatch, each)
    with pytest.raises(Unreadable, match="50,000 draws"):
        fault(UNIFORM, sampler)
    assert clock[0] < 4


@pytest.mark.parametrize(("each", "setup", "warned"), [(1e-4, 0, True), (1e-7, 1, False)])
def test_a_bearable_wait_is_no_fault(each, setup, warned, monkeypatch, capsys):
    assert fault(UNIFORM, timed(monkeypatch, each, setup)[0]) is None
    assert ("50,000 draws" in capsys.readouterr().out) is warned
