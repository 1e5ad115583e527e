"""A sampler's check sees small errors, shows what went wrong, and never waits in silence."""

import base64
import re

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


def walks(size, rng, lengths, d):
    directions = rng.normal(size=(size, lengths.shape[-1], d))
    directions /= np.linalg.norm(directions, axis=2, keepdims=True)
    return (lengths[..., None] * directions).sum(axis=1)


def box(shared):
    def sampler(size, rng):
        lengths = rng.dirichlet([0.5, 0.5], None if shared else size)
        return np.abs(walks(size, rng, lengths, 3)).max(axis=1)

    return sampler


def seen_from_above(d):
    def sampler(size, rng):
        return np.hypot(*walks(size, rng, rng.dirichlet([0.5] * 4, size), d).T[:2])

    return sampler


def beta(a, b):
    return lambda size, rng: rng.beta(a, b, size)


def listing(**samplers):
    """Return a judge of the uniform law, whose slips have their names as advice."""
    slips = [Slip(lambda sampler=sampler: sampler, name) for name, sampler in samplers.items()]
    return Sampler(UNIFORM.answer, slips=slips)


def test_lengths_that_all_the_walks_share_are_not_taken_for_a_slip():
    judge = _bank.find("notation-simulate-box")
    assert fault(judge, box(shared=False)) is None
    advice = fault(judge, box(shared=True))
    assert "drawn once and shared" in advice
    assert not any(slip.advice in advice for slip in judge.slips)


def test_one_component_for_a_whole_call_is_told_from_one_for_every_call():
    judge = listing(Low=beta(1, 2), High=beta(2, 1))
    assert "shared" in fault(judge, lambda size, rng: rng.beta(*rng.permutation([1, 2]), size))
    assert fault(judge, lambda size, rng: np.sqrt(rng.random(size))) == "High"


def test_a_planar_walk_is_told_from_the_shadow_with_its_mean_square():
    judge = _bank.find("dirichlet-cast-a-shadow")
    assert fault(judge, seen_from_above(3)) is None
    planar = fault(judge, seen_from_above(2))
    disc = fault(judge, lambda size, rng: np.sqrt(rng.random(size)))
    assert "plane" in planar
    assert "plane" not in disc
    assert disc not in planar


def test_a_slip_is_not_named_for_a_law_that_is_only_near_it():
    judge = listing(Listed=beta(2, 1))
    assert fault(judge, lambda size, rng: rng.random((2, size)).max(axis=0)) == "Listed"
    assert "Listed" not in fault(judge, beta(2.04, 1))  # The cdfs are within 0.008.


def test_of_two_slips_with_one_law_neither_is_called_the_cause():
    judge = listing(Beta=beta(2, 1), Root=lambda size, rng: rng.random(size) ** 0.5, Low=beta(1, 2))
    assert fault(judge, beta(2, 1)).endswith("Either: Beta Or: Root")
    assert fault(judge, beta(1, 2)) == "Low"


REMARKS = ["scale", "too small", "too large", "much spread", "little spread", "none", "the same"]


@pytest.mark.parametrize(
    ("sampler", "remarks"),
    [
        (lambda size, rng: 2 * rng.random(size), ["scale", "none"]),
        (lambda size, rng: rng.random(size) / 2, ["scale", "too small"]),
        (lambda size, rng: 2 * rng.beta(1.03, 1, size), ["none"]),
        (lambda size, rng: -rng.random(size), ["none"]),
        (beta(1, 2), ["too small"]),
        (beta(1.03, 1), ["too large"]),
        (beta(0.5, 0.5), ["much spread"]),
        (beta(2, 2), ["little spread"]),
        # Only the middle is wrong, so neither the size nor the spread is to blame.
        (lambda size, rng: np.where(abs((u := rng.random(size)) - 0.5) < 0.2, 0.5, u), []),
        (lambda size, rng: 1 + 1e-15 * rng.random(size), ["the same"]),
        (lambda size, rng: np.full(size, rng.random()), ["the same"]),
    ],
)
def test_a_general_remark_is_made_only_where_it_is_true(sampler, remarks):
    advice = fault(UNIFORM, sampler)
    assert [remark for remark in REMARKS if remark in advice] == remarks


def figures(advice):
    return [float(text) for text in re.findall(r"-?\d+(?:\.\d+)?", advice)]


@pytest.mark.parametrize(("shift", "words"), [(0.13, "exceed 1,"), (-0.13, "below 0,")])
def test_the_share_outside_the_range_is_measured(shift, words):
    advice = fault(UNIFORM, lambda size, rng: shift + rng.random(size))
    assert words in advice
    assert figures(advice)[0] == pytest.approx(13, abs=0.3)


def test_the_share_below_a_quantile_is_measured_for_a_law_with_no_edge():
    judge = Sampler(lambda: stats.norm.cdf, slips=[])
    assert fault(judge, lambda size, rng: rng.normal(size=size)) is None
    drawn, point, wanted = figures(fault(judge, lambda size, rng: rng.normal(0.3, size=size)))
    assert drawn == pytest.approx(100 * stats.norm.cdf(point, 0.3), abs=0.3)
    assert wanted == pytest.approx(100 * stats.norm.cdf(point), abs=0.05)


def test_the_histogram_covers_the_sample_and_the_target():
    histogram = fault(UNIFORM, lambda size, rng: 3 + rng.random(size)).histogram
    assert histogram.drawn.sum() > 0.99 < histogram.wanted.sum()
    assert histogram.drawn @ histogram.wanted == 0
    assert base64.b64decode(histogram.png()).startswith(b"\x89PNG")


def test_a_sampler_may_seed_its_own_generator():
    for seed in range(5):
        assert not fault(UNIFORM, lambda size, rng, s=seed: np.random.default_rng(s).random(size))


def timed(monkeypatch, each, setup=0, draw=lambda size, rng: rng.random(size)):
    """Return a sampler that moves a pretended clock, and that clock."""
    clock = [0.0]
    monkeypatch.setattr(_drawing, "perf_counter", lambda: clock[0])

    def sampler(size, rng):
        clock[0] += setup + each * size
        return draw(size, rng)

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


@pytest.mark.parametrize(
    ("draw", "shared"),
    [(lambda size, rng: rng.random() * rng.random(size), True), (beta(1, 2), False)],
)
def test_a_shared_draw_is_found_when_there_is_time_for_one_full_call(draw, shared, monkeypatch):
    sampler, clock = timed(monkeypatch, 2e-4, draw=draw)
    assert ("shared" in fault(UNIFORM, sampler)) is shared
    assert clock[0] < 15
