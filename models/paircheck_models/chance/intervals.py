"""Rigorous real arithmetic: mpmath's intervals, with exact fractions going in and coming out."""

from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import to_rational


class Bounds(NamedTuple):
    """A real number is at least `low` and at most `high`."""

    low: Fraction
    high: Fraction

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2

    @property
    def width(self) -> Fraction:
        return self.high - self.low


@lru_cache(maxsize=16)
def arithmetic(bits: int) -> Any:
    """Intervals of this precision. Unlike `mpmath.iv`, no other code can change it."""
    context = MPIntervalContext()
    context.prec = bits
    return context


def enclose(context: Any, value: Fraction | int) -> Any:
    return context.mpf(value.numerator) / value.denominator


def bounds_of(interval: Any) -> Bounds:
    low, high = (Fraction(*map(int, to_rational(end))) for end in interval._mpi_)
    return Bounds(low, high)
