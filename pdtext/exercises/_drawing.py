"""Draw from a student's sampler, and tell them first if that will be slow."""

from contextlib import suppress
from functools import cached_property
from time import perf_counter
from typing import Any

import numpy as np

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Unreadable, require_function
from pdtext.exercises._reading import call, numbers

SIZE = 50_000
_SHORT = 2_500
_MORE_CALLS = 6
_REHEARSALS = (10, 50, 250, 1250, 6250)
# In seconds: a wait that is announced, one that is refused, and the time for further calls.
_NOTICEABLE, _TOO_LONG, _PATIENCE = 3, 15, 6


class Draws:
    """The numbers that a sampler gives, from generators with fixed seeds."""

    def __init__(self, sampler: Any) -> None:
        self._sampler = require_function(sampler)
        self._seconds = 0.0

    def rehearse(self) -> None:
        """Time a few small calls. Announce a long wait for the real one, or raise Unreadable."""
        before = np.inf
        for size in _REHEARSALS:
            seconds = self._time(size)
            # Ignore a fixed set-up cost, and time the call twice in case the machine was busy.
            if seconds > max(0.3, 2.5 * before):
                wait = min(seconds, self._time(size)) * SIZE / size
                news = (
                    f"The check asks for {SIZE:,} draws in one call, which would take your "
                    f"function about {wait:,.0f} seconds."
                )
                if wait > _TOO_LONG:
                    raise Unreadable(f"{news} Draw whole arrays, not one number at a time.")
                if wait > _NOTICEABLE:
                    print(news, "Please wait.", flush=True)
                return
            before = seconds

    @cached_property
    def glimpse(self) -> FloatArray:
        """The numbers of one short call, sorted."""
        return self._draw(_SHORT, 0)

    @cached_property
    def first(self) -> FloatArray:
        """The first call's numbers, sorted."""
        start = perf_counter()
        sample = self._draw(SIZE, 0)
        self._seconds = perf_counter() - start
        return sample

    @cached_property
    def further(self) -> list[FloatArray]:
        """The sorted numbers of as many further calls as there is time for, which may be none."""
        first, calls = self.first, []
        for seed in range(min(_MORE_CALLS, int(_PATIENCE / max(self._seconds, 1e-3)))):
            calls.append(self._draw(SIZE, seed + 1))
            if np.array_equal(calls[-1], first):  # It ignores rng, so every call is the same.
                return []
        return calls

    @cached_property
    def pooled(self) -> FloatArray:
        """The numbers of the first call and the further ones, sorted."""
        return np.sort(np.concatenate([self.first, *self.further]))

    def runs(self) -> list[FloatArray]:
        """Return calls of one size, to compare. They are short if there is no time for more."""
        if self.further:
            return [self.first, *self.further]
        runs: list[FloatArray] = []
        deadline = perf_counter() + _PATIENCE / 3
        with suppress(Unreadable):  # Only the full size has to work.
            while len(runs) <= _MORE_CALLS and perf_counter() < deadline:
                runs.append(self._draw(_SHORT, len(runs)))
        return runs

    def _time(self, size: int) -> float:
        start = perf_counter()
        try:
            call(self._sampler, size, np.random.default_rng(0))
        except Unreadable:  # The full-size call will report the error.
            return 0
        return perf_counter() - start

    def _draw(self, size: int, seed: int) -> FloatArray:
        sample = numbers(call(self._sampler, size, np.random.default_rng(seed)))
        if sample.size != size:
            raise Unreadable(f"Asked for {size:,} numbers, your function returned {sample.size:,}.")
        if not np.isfinite(sample).all():
            raise Unreadable("Some of your numbers are NaN or infinite.")
        return np.sort(sample)
