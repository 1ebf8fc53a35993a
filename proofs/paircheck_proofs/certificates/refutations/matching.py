"""Counterexamples to the round counts of §3.2, recomputed by listing every matching."""

from fractions import Fraction

from paircheck_models.chance.draws import after_matchings
from paircheck_proofs.certificates.formats import Document, require
from paircheck_proofs.certificates.refutations import bounded


def min_bound(values: Document) -> str:
    n, m, alpha, k = _instance(values)
    require(n % 2 == 0, "n must be even")
    require(k == max(_person_rounds(n, m, alpha)), "k is not the larger count, rounded up")
    left, bound = after_matchings(n, m, k).expected, Fraction(1, max(m, n - m) ** alpha)
    require(left > bound, f"{left} people are left on average, which is within {bound}")
    return (
        f"With n = {n}, m = {m} and α = {alpha}, the larger count is k = {k}. On average "
        f"{_shown(left)} people have then met no slacker, more than the claimed {bound}."
    )


def odd_rounds(values: Document) -> str:
    n, m, alpha, k = _instance(values)
    require(n % 2 == 1, "n must be odd")
    slacker, worker = _person_rounds(n, m, alpha)
    require(k >= max(slacker, worker), f"{k} rounds are too few")
    # Each logarithm is above the whole number before its own count.
    below = slacker + worker - 2
    require(k <= below, f"{k} rounds may be no fewer than the sum")
    return (
        f"With n = {n}, m = {m} and α = {alpha}, {k} rounds already bring a slacker's chance of "
        f"meeting no slacker within 1/{m ** (1 + alpha)}, and a worker's within "
        f"1/{(n - m) ** (1 + alpha)}. The sum of the two logarithms is more than {below}."
    )


def final_rounds(values: Document) -> str:
    n, m, alpha, k = _instance(values)
    require(k == _rounds(1 - Fraction(m, n), n, alpha), "k is not the paper's count, rounded up")
    left, bound = after_matchings(n, m, k), Fraction(1, n**alpha)
    require(left.anyone > bound, f"the chance of failure is {left.anyone}, within {bound}")
    return (
        f"With n = {n}, m = {m} and α = {alpha}, the formula gives k = {k}. Then someone is "
        f"unidentified with chance {_shown(left.anyone)}, more than the claimed {bound}."
    )


def _instance(values: Document) -> tuple[int, int, int, int]:
    n = bounded(values, "n", 3, 8)
    m = bounded(values, "m", 2, n - 1)
    return n, m, bounded(values, "alpha", 1, 4), bounded(values, "k", 1, 100)


def _person_rounds(n: int, m: int, alpha: int) -> tuple[int, int]:
    require(n - m >= 2, "there must be two workers")
    miss = after_matchings(n, m, 1).each
    return _rounds(miss[0], m, alpha), _rounds(miss[-1], n - m, alpha)


def _rounds(miss: Fraction, size: int, alpha: int) -> int:
    """⌈(1 + α) log_{1/miss} size⌉."""
    k = 0
    while miss**k * size ** (1 + alpha) > 1:
        k += 1
    return k


def _shown(value: Fraction) -> str:
    return f"{value} ≈ {float(value):.3f}"


CHECKS = {
    "matching.min-bound": min_bound,
    "matching.odd-rounds": odd_rounds,
    "matching.final-rounds": final_rounds,
}
