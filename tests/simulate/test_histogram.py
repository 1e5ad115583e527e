import math
import threading

import numpy as np
import pytest

from pdtext import PearsonDirichlet as PD
from pdtext import PearsonGamma as PG
from pdtext import simulate
from pdtext._walk_definition import definition_of
from pdtext.simulate import EqualSteps, _histogram
from pdtext.simulate._bins import add_counts
from pdtext.simulate._precision import single_is_enough


@pytest.mark.parametrize(
    ("walk", "size"), [(PD(3, 5), 1_000_003), (PG(2, 9, 0.7), 400_000), (PD(2, 300, 2), 6000)]
)
def test_counts_do_not_depend_on_the_workers(walk, size):
    runs = [simulate.histogram(walk, size, rng=4, workers=k) for k in (1, 2, 7, None)]
    for h in runs:
        np.testing.assert_array_equal(h.counts, runs[0].counts)
        assert h.counts.sum() + h.outside == h.size == size


def test_tasks_do_not_repeat_one_another():
    # Were the streams the same, a walk would have a twin in its bin for every further task.
    h = simulate.histogram(PD(3, 1000), 5200, bins=10**6, rng=0)
    assert np.count_nonzero(h.counts == 1) > 5000


def test_every_core_gets_a_thread(monkeypatch):
    together = threading.Barrier(3, timeout=30)
    count = _histogram._Job.count

    def count_when_all_have_started(job, tasks):
        together.wait()
        return count(job, tasks)

    monkeypatch.setattr(_histogram, "available_cores", lambda: 3)
    monkeypatch.setattr(_histogram._Job, "count", count_when_all_have_started)
    assert simulate.histogram(PD(3, 5), 10**6, rng=0).counts.sum() == 10**6


@pytest.mark.parametrize("bins", [5, 5000])
def test_counting_agrees_with_numpy_even_on_the_edges(bins):
    rng = np.random.default_rng(0)
    edges = np.sort(rng.uniform(1, 2, bins + 1))
    values = np.r_[rng.uniform(0, 3, 500), edges[:3], edges[-3:]]
    counts = np.zeros(bins, np.int64)
    add_counts(counts, values.copy(), PG(2, 2)._parts.sampler.thresholds(edges))
    np.testing.assert_array_equal(counts, np.histogram(values, edges)[0])


def test_ranges_and_uneven_edges_count_the_same_walks():
    def run(**options):
        return simulate.histogram(PD(3, 5), 10_000, rng=0, **options)

    whole = run(bins=8)
    part = run(bins=2, range=(0.25, 0.5))
    assert part.counts.tolist() == whole.counts[2:4].tolist()
    assert part.outside == 10_000 - whole.counts[2:4].sum()
    assert run(bins=[0, 0.125, 1]).counts.tolist() == [whole.counts[0], whole.counts[1:].sum()]
    assert run(range=(2, 3)).outside == run(range=(-1, 0)).outside == 10_000
    assert run(bins=[-1e308, 1e308]).counts.tolist() == [10_000]
    assert part.centres.tolist() == [0.3125, 0.4375]
    np.testing.assert_allclose(part.density, part.counts / 1250)


def test_no_walks():
    h = simulate.histogram(PD(3, 5), 0, bins=3)
    assert (h.counts.tolist(), h.density.tolist(), h.outside) == ([0] * 3, [0] * 3, 0)


def test_the_result_does_not_share_the_users_edges():
    edges = np.array([0, 0.5, 1])
    assert not np.shares_memory(simulate.histogram(PD(3, 5), 1, edges).edges, edges)


@pytest.mark.parametrize("walk", [PD(3, 5, length=3), PD(100, 20, length=3), EqualSteps(2, 3)])
def test_a_short_walk_of_fixed_length_is_binned_from_zero_to_that_length(walk):
    h = simulate.histogram(walk, 1000, rng=0)
    assert (h.edges[0], h.edges[-1], len(h.counts), h.outside) == (0, 3, 100, 0)


@pytest.mark.parametrize("family", [PD, PG])
@pytest.mark.parametrize(("d", "n"), [(3, 2), (2, 40), (3, 100), (3, 1000), (10, 30), (100, 200)])
def test_the_default_range_holds_the_mass_and_resolves_the_law(family, d, n):
    walk = family(d, n, d - 1)
    edges = simulate.histogram(walk, 0).edges
    assert walk.cdf(edges[0]) + walk.sf(edges[-1]) < 1e-6
    assert np.diff(walk.cdf(edges)).max() < 0.1


def test_the_default_range_closes_in_on_a_thin_shell():
    h = simulate.histogram(EqualSteps(10**6, 100), 5000, rng=0)
    assert h.outside == 0
    assert h.counts.max() < 500


@pytest.mark.parametrize(
    ("walk", "size", "bins", "single"),
    [
        (PD(3, 5), 10**9, 2048, True),
        (PG(3, 5, scale=1e300), 10**9, 100, True),
        (PD(3, 5, 0.7), 10**9, 100, True),
        (PD(3, 5), 10**9 + 1, 100, False),
        (PD(3, 5), 1000, 5000, False),
        (PD(3, 21), 1000, 100, False),
        (PD(3, 5, 0.4), 1000, 100, False),
        (PD(3, 5, 101), 1000, 100, False),
        (PD(2, 2, 2), 1000, 100, False),
        (PD(3, 2, 0.5), 1000, 100, False),
        (PG(1, 5, 1), 1000, 100, False),
        (EqualSteps(1000, 5), 1000, 100, False),
    ],
)
def test_single_precision_is_used_only_within_its_limits(walk, size, bins, single):
    edges = simulate.histogram(walk, 0, bins).edges
    assert single_is_enough(definition_of(walk), size, edges) is single


def test_a_single_equal_step_lands_in_the_closed_last_bin():
    walk = EqualSteps(3, 1, step=math.pi)
    assert simulate.histogram(walk, 10, bins=2).counts.tolist() == [0, 10]
