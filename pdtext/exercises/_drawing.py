"""Draw from a student's sampler, and tell them first if that will be slow."""

import itertools
from functools import cached_property
from time import perf_counter
from typing import Any

import numpy as np

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Unreadable, require_function
from pdtext.exercises._reading import call, numbers

SIZE = 50_000
_MORE_CALLS = 6
_REHEARSALS = (10, 50, 250, 1250, 6250)
# In seconds: a wait that is announced, one that is refused, and the time for further calls.
_NOTICEABLE, _TOO_LONG, _PATIENCE = 3, 15, 6


class Draws:
    """The numbers that a sampler gives, from generators with fixed seeds."""

    def __init__(self, sampler: Any) -> None:
        self._sampler, self._seeds = require_function(sampler), itertools.count()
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
    def first(self) -> FloatArray:
        """The first call's numbers, sorted."""
        return self._draw()

    @cached_property
    def more(self) -> FloatArray:
        """The numbers of as many further calls as there is time for, which may be none."""
        first, calls = self.first, [np.empty(0)]
        for _ in range(min(_MORE_CALLS, int(_PATIENCE / max(self._seconds, 1e-3)))):
            calls.append(self._draw())
            if np.array_equal(calls[-1], first):  # It ignores rng, so every call is the same.
                return calls[0]
        return np.concatenate(calls)

    def _time(self, size: int) -> float:
        start = perf_counter()
        try:
            call(self._sampler, size, np.random.default_rng(0))
        except Unreadable:  # The full-size call will report the error.
            return 0
        return perf_counter() - start

    def _draw(self) -> FloatArray:
        start = perf_counter()
        drawn = call(self._sampler, SIZE, np.random.default_rng(next(self._seeds)))
        self._seconds = perf_counter() - start
        sample = numbers(drawn)
        if sample.size != SIZE:
            raise Unreadable(f"Asked for {SIZE:,} numbers, your function returned {sample.size:,}.")
        if not np.isfinite(sample).all():
            raise Unreadable("Some of your numbers are NaN or infinite.")
        return np.sort(sample)
