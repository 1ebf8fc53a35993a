"""The mean number of random matchings that it takes to witness some of the slackers (§3.3).

Let p(j) be the chance that j given slackers meet no slacker in one round. After k rounds at least
u slackers are unwitnessed with chance Σ_{j ≥ u} (−1)^(j−u) · C(j − 1, u − 1) · C(m, j) · p(j)^k.
The mean wait is the sum of these chances over all k ≥ 0, which turns p(j)^k into 1/(1 − p(j)).
"""

from fractions import Fraction
from functools import lru_cache
from math import comb

from paircheck_models.chance.intervals import Bounds


def expected_rounds(n: int, m: int, needed: int) -> Bounds:
    """The mean rounds until `needed` of the m ≥ 2 slackers are witnessed, to within 2^−64."""
    u = m - needed + 1
    waits, error, one = _waits(n, m)
    # The 1 in each 1/(1 − p) = 1 + p/(1 − p) belongs to k = 0, and those terms add up to 1.
    coefficient, total = comb(m, u), one
    for j, wait in enumerate(waits[u - 1 :], u):
        total += coefficient * wait
        coefficient = -coefficient * j * (m - j) // ((j - u + 1) * (j + 1))
    return Bounds(Fraction(total - error, one), Fraction(total + error, one))


@lru_cache(maxsize=1)
def _waits(n: int, m: int) -> tuple[list[int], int, int]:
    """p(j)/(1 − p(j)) in fixed point, for j from 1 until it is 0; the sum's error; and the unit.

    Each p(j) is low by under j in the last place. As 1 − p(j) ≥ 1/n, its term is then off by under
    j·n² + 1 times its coefficient, and the coefficients add up to at most 3^m.
    """
    seats, error = n + n % 2, 3**m * (m * n**2 + 1)
    bits = error.bit_length() + 65
    p = one = 1 << bits
    waits = []
    for j in range(1, min(m, seats - m) + 1):
        p = p * (seats - m - j + 1) // (seats - 2 * j + 1)
        waits.append((p << bits) // (one - p))
    return waits, error, one
