"""The judges that the bank is written in: one class for each kind of answer."""

from pdtext.exercises._judges.base import Judge, Slip
from pdtext.exercises._judges.choice import Choice
from pdtext.exercises._judges.expression import Expression
from pdtext.exercises._judges.function import Function
from pdtext.exercises._judges.numerical import Array, Number
from pdtext.exercises._judges.precision import (
    EXACT,
    FOUR_FIGURES,
    THREE_FIGURES,
    TWO_FIGURES,
    within,
)
from pdtext.exercises._judges.sampler import Sampler

__all__ = [
    "EXACT",
    "FOUR_FIGURES",
    "THREE_FIGURES",
    "TWO_FIGURES",
    "Array",
    "Choice",
    "Expression",
    "Function",
    "Judge",
    "Number",
    "Sampler",
    "Slip",
    "within",
]
