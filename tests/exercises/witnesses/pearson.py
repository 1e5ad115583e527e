import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from pdtext import PearsonDirichlet
from pdtext.pearson import PearsonWalk


def pearson_quick_typical(steps, length):
    return length * math.sqrt(PearsonWalk(steps).even_moment(1))


def pearson_quick_rayleigh(steps, r):
    # Each of the two coordinates has half of the mean square.
    return stats.chi2.sf(r**2 / (steps / 2), 2)


def pearson_quick_spike():
    walk, width = PearsonWalk(2), 1e-4
    assert walk.cdf(2 - 1e-12) == pytest.approx(1, abs=1e-5)
    assert 1 - walk.cdf(2 - width) > 100 * width / 2
    return "far more than its share"


def pearson_quick_halves(inner, outer):
    walk = PearsonWalk(2, d=3)  # Its steps are twice as long.
    return walk.cdf(2 * outer / 100) - walk.cdf(2 * inner / 100)


def pearson_quick_ball(top, bottom):
    return PearsonDirichlet(3, 2, 2).cdf(top / bottom)


def pearson_quick_which_walk():
    times = np.random.default_rng(0).exponential(1 / 2, (20_000, 3)).cumsum(axis=1)
    two_turns = times[(times[:, 1] < 1) & (times[:, 2] > 1)]
    # The first run is like the smaller of two uniform cuts.
    assert stats.kstest(two_turns[:, 0], stats.beta(1, 2).cdf).pvalue > 1e-3
    return "broken stick"


def pearson_quick_cross_terms():
    rng, shape = np.random.default_rng(0), (20_000, 5)
    gentle = rng.uniform(-np.pi / 2, np.pi / 2, shape).cumsum(axis=1)
    compass = rng.integers(4, size=shape) * np.pi / 2
    steps = {
        "right angle": np.dstack([np.cos(gentle), np.sin(gentle)]),
        "in space": stats.uniform_direction(3).rvs(shape, random_state=rng),
        "north": np.dstack([np.cos(compass), np.sin(compass)]),
    }
    squares = {rule: (each.sum(axis=1) ** 2).sum(axis=1).mean() for rule, each in steps.items()}
    (spoiled,) = [rule for rule, square in squares.items() if abs(square - 5) > 0.2]
    return spoiled


def pearson_quick_bands():
    heights = stats.uniform_direction(3).rvs(20_000, random_state=0)[:, 2]
    latitudes = np.degrees(np.arcsin(abs(heights)))
    lead = np.mean(latitudes < 30) - np.mean(latitudes > 60)
    return "equally" if abs(lead) < 0.02 else "equator" if lead > 0 else "poles"


def pearson_path_length(step, distance):
    steps = optimize.brentq(lambda n: float(step) * math.sqrt(n) - distance, 1, 1e6)
    return steps * step


def pearson_small_walk_mean(power, a, sign):
    def shape(r):
        return r**power * {"-": a - r**2, "+": a + r**2}[sign]

    return integrate.quad(lambda r: r * shape(r), 0, 1)[0] / integrate.quad(shape, 0, 1)[0]


def pearson_two_step_mean(reach):
    return reach / 2 * integrate.quad(lambda turn: abs(1 + np.exp(2j * np.pi * turn)), 0, 1)[0]


def pearson_near_home(r):
    return PearsonWalk(2, d=3).cdf(float(r))


def pearson_likeliest_distance(steps):
    def crowd(r):
        return r * stats.norm.pdf(r, scale=math.sqrt(steps / 2))

    return optimize.brentq(lambda r: crowd(r + 1e-4) - crowd(r - 1e-4), 1, 20)
