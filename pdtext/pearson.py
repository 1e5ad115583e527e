"""Pearson's own problem, the distance reached by n unit steps, in the plane and in space."""

from pdtext._laws.pearson import PearsonWalk

__all__ = ["PearsonWalk"]
