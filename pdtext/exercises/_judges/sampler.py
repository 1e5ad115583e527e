"""An answer that draws random numbers."""

import itertools
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pdtext._validate import FloatArray
from pdtext.exercises._drawing import Draws
from pdtext.exercises._histogram import Histogram, Illustrated
from pdtext.exercises._judges.base import Judge, Review, named
from pdtext.exercises._judges.describing import Describer
from pdtext.exercises._judges.samples import (
    LARGEST_GAP,
    Cdf,
    Scores,
    alike,
    follows,
    is_constant,
    largest_gap,
)

_CONSTANT = "All the numbers from one call of your function are the same. They should vary."
_SHARED = (
    "Your numbers follow different laws in different calls of your function. Look for something "
    "that is drawn once and shared by all the numbers. Each number needs its own draw."
)


@dataclass(kw_only=True)
class Sampler(Judge):
    """`answer` returns the right cdf, and each slip returns a wrong sampler."""

    @property
    def wanted(self) -> str:
        return "a function answer(size, rng) that returns that many random numbers"

    @property
    def starter(self) -> str:
        return "def answer(size, rng):\n    return None  # Return `size` numbers drawn with `rng`."

    def review(self, given: Any) -> Review:
        draws = Draws(given)
        draws.rehearse()
        if largest_gap(draws.first, self._cdf) <= LARGEST_GAP and (
            not draws.further or Scores(draws.first, self._cdf).fit(np.concatenate(draws.further))
        ):
            return Review(True)
        if all(alike(*pair) for pair in itertools.combinations(draws.runs(), 2)):
            sample = draws.pooled
            slip = named(advice for wrong, advice in self._slips if follows(sample, wrong))
            advice = slip.advice if slip else self._describe(sample)
        else:
            sample = draws.first  # Pooling would hide the fault.
            advice = _CONSTANT if is_constant(sample) else _SHARED
        return Review(False, Illustrated(advice, Histogram.of(sample, self._cdf)))

    @cached_property
    def _cdf(self) -> Cdf:
        return self.answer()

    @cached_property
    def _slips(self) -> list[tuple[Draws, str]]:
        return [(Draws(slip.answer()), slip.advice) for slip in self.slips]

    @cached_property
    def _describer(self) -> Describer:
        return Describer(self._cdf)

    def _describe(self, sample: FloatArray) -> str:
        return _CONSTANT if is_constant(sample) else self._describer.describe(sample)
