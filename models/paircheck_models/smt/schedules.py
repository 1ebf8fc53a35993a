"""What every schedule needs, and what is enough (§3 and §3.1), for any number of people."""

import z3

from paircheck_models.smt.rules import (
    Group,
    Person,
    everyone,
    n,
    present,
    same_outcomes,
    slacker,
    someone,
    tested,
    twin,
    witnessed,
    x,
    y,
)
from paircheck_models.smt.theorem import Theorem

m, rounds, u, v = z3.Ints("m rounds u v")
w = n - m


def all_pairs() -> list[Theorem]:
    def pair(a: Person, b: Person) -> Group:
        return lambda z: z3.Or(z == a, z == b)

    def skipped(a: Person, b: Person) -> z3.BoolRef:
        return z3.And(present(a, b), a != b, z3.Not(tested(a, b)))

    def two_or_more(group: Group) -> z3.BoolRef:
        return someone("a b", lambda a, b: z3.And(a != b, group(a), group(b)))

    xy = pair(x, y)
    others_tested = everyone("a b", lambda a, b: z3.Implies(skipped(a, b), z3.And(xy(a), xy(b))))
    return [
        Theorem(
            "fixed-all-pairs-witnessed",
            "If the only two slackers are not tested together, nobody is witnessed",
            [skipped(x, y)],
            everyone("z", lambda z: z3.Not(witnessed(xy, z))),
        ),
        Theorem(
            "fixed-all-pairs-two-skipped",
            "Any two untested pairs, taken as the slackers, give the same outcomes",
            [skipped(x, y), skipped(u, v)],
            same_outcomes(xy, pair(u, v)),
        ),
        Theorem(
            "fixed-all-pairs-one-skipped",
            "With one pair untested, sets of two or more slackers with the same outcomes are equal",
            [
                *(skipped(x, y), others_tested),
                *(two_or_more(slacker), two_or_more(twin), same_outcomes(slacker, twin)),
            ],
            everyone("z", lambda z: slacker(z) == twin(z)),
        ),
    ]


def swap() -> Theorem:
    """The step behind both lower bounds. `rest` stands for m − 1 people who met neither x nor y."""
    rest = z3.Function("rest", z3.IntSort(), z3.BoolSort())

    def met_neither(z: Person) -> z3.BoolRef:
        return z3.And(z != x, z != y, z3.Not(tested(z, x)), z3.Not(tested(z, y)))

    def with_rest(person: Person) -> Group:
        return lambda z: z3.Or(rest(z), z == person)

    return Theorem(
        "fixed-swap",
        "If the other slackers have met neither x nor y, then swapping slacker x for worker y "
        "changes the set and no outcome",
        [present(x, y), x != y, everyone("z", lambda z: z3.Implies(rest(z), met_neither(z)))],
        z3.And(same_outcomes(with_rest(x), with_rest(y)), with_rest(x)(x) != with_rest(y)(x)),
    )


def adversary_counts() -> list[z3.BoolRef]:
    """The adversary takes x and y from one test, or any two people if there is no test."""
    of_x, of_y, met, shared, neither = z3.Ints("partners_x partners_y met shared neither")
    return [
        *(m >= 1, m < n, of_x <= rounds, of_y <= rounds),
        z3.Or(met == 1, z3.And(met == 0, of_x == 0, of_y == 0)),
        *(shared >= 0, shared <= of_x - met, shared <= of_y - met),
        n == 2 + (of_x - met) + (of_y - met) - shared + neither,
    ]


def adversary_has_room(extra: int = 0) -> Theorem:
    return Theorem(
        "fixed-lower-bound",
        "After at most w/2 rounds, at least m − 1 people have met neither of the adversary's two",
        [*adversary_counts(), 2 * rounds <= w + extra],
        z3.Int("neither") >= m - 1,
    )


def lower_bound() -> list[Theorem]:
    return [adversary_has_room(), swap()]


# The round robin of `pairing.round_robin`. Person number `seats` stands outside the circle; for
# odd n there is no such person, and to meet them is to sit out.
odd = n % 2
seats = n - 1 + odd


def partner(person: Person, number: z3.ArithRef) -> Person:
    across = 2 * number - person
    in_circle = z3.If(across < 0, across + seats, z3.If(across >= seats, across - seats, across))
    return z3.If(person == seats, number, z3.If(person == number, seats, in_circle))


def seating() -> list[z3.BoolRef]:
    """In round u, x meets y."""
    return [n >= 2, present(x), u >= 0, u < seats, y == partner(x, u)]


def partner_counts() -> list[z3.BoolRef]:
    """One person's rounds, when no partner comes twice and only odd n makes them sit out, once."""
    idle, workers_met, slackers_met = z3.Ints("idle workers_met slackers_met")
    return [
        *(m >= 2, m <= n, idle >= 0, idle <= odd, workers_met >= 0, workers_met <= w),
        rounds == idle + workers_met + slackers_met,
    ]


def meets_a_slacker(spare: int = 1) -> Theorem:
    enough = w + spare + odd
    return Theorem(
        "fixed-upper-bound",
        "The round robin has w + 1 rounds, or w + 2 for odd n, and in them everyone has w + 1 "
        "partners; whoever has that many has met a slacker",
        partner_counts(),
        z3.And(
            enough <= seats,
            z3.Implies(rounds >= enough, rounds - z3.Int("idle") >= w + 1),
            z3.Implies(rounds - z3.Int("idle") >= w + 1, z3.Int("slackers_met") >= 1),
        ),
    )


def upper_bound() -> list[Theorem]:
    met_a_slacker = everyone(
        "a", lambda a: someone("b", lambda b: z3.And(tested(a, b), slacker(b)))
    )
    return [
        Theorem(
            "fixed-round-robin",
            "Each round of the round robin is a set of disjoint tests, nobody meets a partner "
            "twice, and only for odd n does anyone sit out, once",
            [*seating(), v >= 0, v < seats],
            z3.And(
                *(y >= 0, y <= seats, y != x, partner(y, u) == x),
                z3.Implies(u != v, y != partner(x, v)),
            ),
        ),
        meets_a_slacker(),
        Theorem(
            "fixed-everyone-witnessed",
            "If everyone has met a slacker, everyone is witnessed",
            [present(x), met_a_slacker],
            witnessed(slacker, x),
        ),
    ]
