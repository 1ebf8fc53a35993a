"""Counterexamples to Theorem 5 and its proof, replayed with the round robin."""

from fractions import Fraction
from itertools import permutations

from paircheck_models.chance.draws import after_matchings
from paircheck_models.game import Game, legal_round, outcomes, witnessed
from paircheck_models.pairing import round_robin
from paircheck_proofs.certificates.formats import Document, require
from paircheck_proofs.certificates.refutations import bounded


def best_scheme(values: Document) -> str:
    n = bounded(values, "n", 4, 6)
    m, k = bounded(values, "m", 2, n // 2), bounded(values, "k", 1, n)
    shuffles = list(permutations(range(n)))
    missed = sum(0 not in _witnessed(order, frozenset(range(m)), k) for order in shuffles)
    shuffled, independent = Fraction(missed, len(shuffles)), after_matchings(n, m, k).each[0]
    require(shuffled < independent, "the shuffled round robin does no better")
    return (
        f"With n = {n} and m = {m}, {k} independent matchings leave a given slacker unidentified "
        f"with chance {independent}, and {k} rounds of a shuffled round robin with only {shuffled}."
    )


def theorem(values: Document) -> str:
    """The start of the family. The rest of it, and the limit, have .smt2 files of their own."""
    m = bounded(values, "m", 2, 2)
    top = bounded(values, "replayed_to", 2 * m, 24)
    for n in range(2 * m, top + 1):
        for slackers in Game(n, m).slacker_sets():
            known = _witnessed(tuple(range(n)), slackers, n)
            require(len(known) == n, f"a round robin of {n} fails against {sorted(slackers)}")
    return (
        f"With {m} slackers (ε = {m}/n), a round robin identifies everyone, with certainty, in at "
        f"most n rounds (replayed up to n = {top}; larger n rest on z3). The theorem demands a "
        f"constant times (n/{m}) ln n rounds, but n/((n/{m}) ln n) = {m}/ln n → 0."
    )


def _witnessed(order: tuple[int, ...], slackers: frozenset[int], rounds: int) -> frozenset[int]:
    schedule = (legal_round(len(order), round_robin(order, number)) for number in range(rounds))
    known = witnessed(tuple(outcomes(tests, slackers) for tests in schedule))
    return known.slackers | known.workers


CHECKS = {"random-bound.best-scheme": best_scheme, "random-bound.theorem": theorem}
