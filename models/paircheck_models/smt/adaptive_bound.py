"""Theorem 2, for any number of people.

Fix a strategy's coins and all slackers but one: the core. Any of the n − m + 1 others may be the
last slacker. Run the strategy as if there were none, and count those of them who meet the core.
"""

import z3

from paircheck_models.smt.rules import (
    Person,
    everyone,
    n,
    present,
    same_outcomes,
    slacker,
    tested,
    x,
)
from paircheck_models.smt.theorem import Theorem

m, k, met, won, identified = z3.Ints("m k met won identified")
candidates = n - m + 1


def inequality() -> Theorem:
    people, slackers = z3.Reals("people slackers")
    return Theorem(
        "adaptive-bound-inequality",
        "(m − 1)/(n/2) < 2m/n",
        [slackers >= 1, slackers <= people],
        (slackers - 1) / (people / 2) < 2 * (slackers / people),
    )


def few_identified() -> list[Theorem]:
    newly = z3.Int("newly")
    return [
        Theorem(
            "adaptive-bound-identified-step",
            "If at most km people have met a slacker, and at most m more do in a round, then at "
            "most (k + 1)m have",
            [m >= 1, k >= 0, met <= k * m, newly <= m],
            met + newly <= (k + 1) * m,
        ),
        Theorem(
            "adaptive-bound-identified",
            "If only those who have met a slacker are witnessed, at most n/2 are for k ≤ 1/(2ε)",
            [m >= 1, k >= 0, 2 * m * k <= n, identified <= met, met <= k * m],
            2 * identified <= n,
        ),
    ]


def hidden() -> Theorem:
    """Here `slacker` is the core."""

    def with_x(z: Person) -> z3.BoolRef:
        return z3.Or(slacker(z), z == x)

    return Theorem(
        "adaptive-bound-hidden",
        "A last slacker who has not met the other slackers has changed no outcome",
        [present(x), everyone("z", lambda z: z3.Not(z3.And(slacker(z), tested(x, z))))],
        same_outcomes(slacker, with_x),
    )


def counts() -> list[z3.BoolRef]:
    """After k rounds, `won` of the candidates would have been identified as the last slacker.

    By `hidden`, all who have not met the core give the same outcomes. If there are two or more of
    them, none is identified.
    """
    return [
        *(m >= 2, m < n, k >= 0, met >= 0, met <= k * (m - 1), met <= candidates),
        won <= z3.If(candidates - met >= 2, met, candidates),
    ]


def theorem() -> list[Theorem]:
    newly, won_before, before = z3.Ints("newly won_before candidates_before")
    return [
        hidden(),
        Theorem(
            "adaptive-bound-step",
            "The core meets at most m − 1 people a round, and so at most k(m − 1) in k rounds",
            [m >= 2, k >= 0, met <= k * (m - 1), newly <= m - 1],
            met + newly <= (k + 1) * (m - 1),
        ),
        Theorem(
            "adaptive-bound-count",
            "k rounds identify at most k(m − 1) + 1 of the n − m + 1 choices of the last slacker",
            counts(),
            won <= k * (m - 1) + 1,
        ),
        Theorem(
            "adaptive-bound-half",
            "For k ≤ 1/(4ε), they identify fewer than half of those choices",
            [*counts(), 4 * m * k <= n],
            2 * won < candidates,
        ),
        Theorem(
            "adaptive-bound-sum",
            "Fewer than half for each core is fewer than half for all cores together",
            [2 * won_before < before, 2 * won < candidates],
            2 * (won_before + won) < before + candidates,
        ),
    ]
