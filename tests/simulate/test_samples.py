import pickle

import numpy as np
import pytest

from pdtext import PearsonDirichlet as PD
from pdtext import PearsonGamma as PG
from pdtext import simulate
from pdtext.simulate import EqualSteps

SAMPLERS = [simulate.step_lengths, simulate.paths, simulate.endpoints, simulate.distances]


def histogram_counts(walk, size, rng):
    return simulate.histogram(walk, size, rng=rng).counts


@pytest.mark.parametrize("size", [0, 1, 7])
@pytest.mark.parametrize(
    "walk", [PD(3, 5), PG(1, 1, 2), PG(2, 3, 1e-6), EqualSteps(4, 2)], ids=repr
)
def test_shapes_and_precision(walk, size):
    shapes = [(size, walk.n), (size, walk.n + 1, walk.d), (size, walk.d), (size,)]
    for sampler, shape in zip(SAMPLERS, shapes, strict=True):
        sample = sampler(walk, size, rng=0)
        assert (sample.shape, sample.dtype) == (shape, np.float64)
        assert np.isfinite(sample).all()


def test_distances_carry_all_the_digits_of_a_double():
    r = simulate.distances(PD(3, 5), 1000, rng=0)
    assert not np.any(r == r.astype(np.float32))


@pytest.mark.parametrize("walk", [PD(3, 5, length=2), PD(300, 500, length=2)], ids=repr)
def test_paths_start_at_the_origin_have_the_length_and_end_at_the_endpoints(walk):
    paths = simulate.paths(walk, 4, rng=0)
    assert not paths[:, 0].any()
    np.testing.assert_allclose(np.linalg.norm(np.diff(paths, axis=1), axis=2).sum(axis=1), 2)
    np.testing.assert_array_equal(paths[:, -1], simulate.endpoints(walk, 4, rng=0))


@pytest.mark.parametrize("length", [1, 0.1, 3])
@pytest.mark.parametrize("q", [1e-12, 1e-6, 0.02])
def test_rounding_never_carries_a_walk_past_its_length(q, length):
    walk = PD(3, 3, q, length)
    r = simulate.distances(walk, 20_000, rng=0)
    assert length * (1 - 1e-12) < r.max() <= length
    assert np.linalg.norm(simulate.endpoints(walk, 20_000, rng=0), axis=1).max() <= length
    h = simulate.histogram(walk, 20_000, [0, length, 2 * length], rng=0)
    assert h.counts.tolist() == [20_000, 0]


@pytest.mark.parametrize("unit", [1e-300, 1e300])
@pytest.mark.parametrize("q", [0.3, 3])
@pytest.mark.parametrize("family", [PD, PG])
def test_any_unit_only_rescales(family, q, unit):
    scaled, plain = family(3, 5, q, unit), family(3, 5, q)
    with np.errstate(all="raise"):
        samples = [sampler(scaled, 100, rng=0) for sampler in SAMPLERS]
        counts = histogram_counts(scaled, 1000, 0)
    for sampler, sample in zip(SAMPLERS, samples, strict=True):
        np.testing.assert_allclose(sample / unit, sampler(plain, 100, rng=0), atol=1e-11)
    np.testing.assert_array_equal(counts, histogram_counts(plain, 1000, 0))


@pytest.mark.parametrize("sampler", [*SAMPLERS, histogram_counts])
def test_seeds_repeat_and_generators_advance(sampler):
    def draw(rng):
        return sampler(PD(3, 5), 200, rng).tolist()

    assert draw(1) == draw(np.int32(1)) == draw(np.random.default_rng(1)) != draw(2)
    assert draw(None) != draw(None)
    for make in [
        np.random.default_rng,
        np.random.RandomState,
        lambda seed: np.random.Generator(np.random.MT19937(seed)),
    ]:
        rng = make(1)
        assert draw(make(1)) == draw(rng) != draw(rng)


def test_equal_steps_is_a_value():
    walk = EqualSteps(2.0, np.int64(3))
    assert pickle.loads(pickle.dumps(walk)) in {EqualSteps(2, 3, step=1)}
    assert walk != EqualSteps(2, 3, step=2)
