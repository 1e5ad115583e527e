"""The kinds of check that the bank is written in."""

from pdtext.exercises._judges.array import Array
from pdtext.exercises._judges.base import Judge, Slip
from pdtext.exercises._judges.choice import Choice
from pdtext.exercises._judges.expression import Expression
from pdtext.exercises._judges.function import Function
from pdtext.exercises._judges.number import Number
from pdtext.exercises._judges.sampler import Sampler

__all__ = ["Array", "Choice", "Expression", "Function", "Judge", "Number", "Sampler", "Slip"]
