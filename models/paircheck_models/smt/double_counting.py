"""A schedule of r rounds needs (n − 1 − r)(n − 2 − r) ≤ (n − 1)(m − 2), for every n.

Count the triples in which z has missed both x and y, where y < x. Everyone has missed at least
d = n − 1 − r others, so there are at least n·C(d, 2). No two people were both missed by m − 1
others, or they could be swapped, so there are at most C(n, 2)·(m − 2).

The sums have n terms, so each lemma is an induction: z3 checks its start and its step, given
instances of the sums' definitions and of earlier lemmas.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import z3

from paircheck_models.smt.theorem import Theorem

Number: TypeAlias = z3.ArithRef

n, m, r, d, k, x, z = z3.Ints("n m r d k x z")
ZERO = z3.IntVal(0)
missed = z3.Function("missed", z3.IntSort(), z3.IntSort(), z3.BoolSort())  # two who never met


class Sum:
    """`sum(*fixed, k)` adds up `term(*fixed, i)` for 0 ≤ i < k."""

    def __init__(self, name: str, arguments: int, term: Callable[..., Number]) -> None:
        self.function, self.term = z3.Function(name, *[z3.IntSort()] * (arguments + 1)), term

    def __call__(self, *arguments: Number) -> Number:
        return self.function(*arguments)

    def definition(self, *arguments: Number) -> z3.BoolRef:
        *fixed, last = arguments
        step = self(*fixed, last + 1) == self(*arguments) + self.term(*arguments)
        return z3.And(self(*fixed, ZERO) == 0, z3.Implies(last >= 0, step))


# Of the people below i, how many z has missed, and how many have missed both x and y.
misses = Sum("misses", 2, lambda z, i: z3.If(missed(z, i), 1, 0))
common = Sum("common", 3, lambda x, y, i: z3.If(z3.And(missed(i, x), missed(i, y)), 1, 0))
# The triples whose z is below a limit: those of one x with y below i, and all with x below i.
row = Sum("row", 3, lambda limit, x, i: common(x, i, limit))
triples = Sum("triples", 2, lambda limit, i: row(limit, i, i))


def induction(
    name: str, statement: str, lemma: Callable[[Number], z3.BoolRef], given: Sequence[z3.BoolRef]
) -> Theorem:
    """`lemma(k)` for every k ≥ 0. What is given must hold for every such k."""
    start_and_step = z3.And(lemma(ZERO), z3.Implies(lemma(k), lemma(k + 1)))
    statement = f"By induction: {statement}"
    return Theorem(f"fixed-bound-{name}", statement, [k >= 0, *given], start_and_step)


def empty_row(x: Number, i: Number) -> z3.BoolRef:
    return row(ZERO, x, i) == 0


def no_triples(i: Number) -> z3.BoolRef:
    return triples(ZERO, i) == 0


def row_gains(z: Number, x: Number, i: Number) -> z3.BoolRef:
    return row(z + 1, x, i) == row(z, x, i) + z3.If(missed(z, x), misses(z, i), 0)


def triples_gain(z: Number, i: Number) -> z3.BoolRef:
    return 2 * triples(z + 1, i) == 2 * triples(z, i) + misses(z, i) * (misses(z, i) - 1)


def more_pairs(j: Number) -> z3.BoolRef:
    return z3.Implies(z3.And(d >= 0, j >= d), j * (j - 1) >= d * (d - 1))


def many_triples(i: Number) -> z3.BoolRef:
    return z3.Implies(i <= n, 2 * triples(i, n) >= i * d * (d - 1))


def theorems() -> list[Theorem]:
    def short_row(x: Number, i: Number) -> z3.BoolRef:
        return z3.Implies(z3.And(i <= x, x < n), row(n, x, i) <= i * (m - 2))

    def few_triples(i: Number) -> z3.BoolRef:
        return z3.Implies(i <= n, 2 * triples(n, i) <= i * (i - 1) * (m - 2))

    at_most_r_partners = z3.Implies(k < n, misses(k, n) >= d)
    no_swap = z3.Implies(z3.And(k < x, x < n), common(x, k, n) <= m - 2)
    return [
        induction(
            "empty-row",
            "before any z is counted, no x is in a triple",
            lambda i: empty_row(x, i),
            [row.definition(ZERO, x, k), common.definition(x, k, ZERO)],
        ),
        induction(
            "no-triples",
            "before any z is counted, there are no triples",
            no_triples,
            [triples.definition(ZERO, k), empty_row(k, k)],
        ),
        induction(
            "row-gains",
            "a z who has missed x adds one triple with x for each y that z has missed",
            lambda i: row_gains(z, x, i),
            [
                *(z >= 0, row.definition(z, x, k), row.definition(z + 1, x, k)),
                *(common.definition(x, k, z), misses.definition(z, k)),
            ],
        ),
        induction(
            "triples-gain",
            "a z who has missed j people adds C(j, 2) triples",
            lambda i: triples_gain(z, i),
            [
                *(z >= 0, triples.definition(z, k), triples.definition(z + 1, k)),
                *(row_gains(z, k, k), misses.definition(z, k)),
            ],
        ),
        Theorem("fixed-bound-more-pairs", "C(j, 2) ≥ C(d, 2) for j ≥ d ≥ 0", [], more_pairs(k)),
        induction(
            "many-triples",
            "if everyone has missed d people or more, there are at least n·C(d, 2) triples",
            many_triples,
            [
                *(n >= 0, d >= 0, at_most_r_partners),
                *(more_pairs(misses(k, n)), no_triples(n), triples_gain(k, n)),
            ],
        ),
        induction(
            "short-row",
            "if no two people can be swapped, each x is in at most m − 2 triples with each y",
            lambda i: short_row(x, i),
            [no_swap, row.definition(n, x, k)],
        ),
        induction(
            "few-triples",
            "if no two people can be swapped, there are at most C(n, 2)·(m − 2) triples",
            few_triples,
            [triples.definition(n, k), short_row(k, k)],
        ),
        Theorem(
            "fixed-bound",
            "The two counts of triples give (n − 1 − r)(n − 2 − r) ≤ (n − 1)(m − 2)",
            [n >= 1, d == n - 1 - r, d >= 0, many_triples(n), few_triples(n)],
            (n - 1 - r) * (n - 2 - r) <= (n - 1) * (m - 2),
        ),
    ]
