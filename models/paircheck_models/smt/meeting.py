"""What meeting a slacker, or not, shows (§3.2), for any people and any set of tests."""

from typing import Any

import z3

from paircheck_models.smt.theorem import Theorem


def criterion() -> list[Theorem]:
    """`game.witnessed` in first-order logic. `tested` is symmetric, as a test is."""
    x, y, z = z3.Ints("x y z")
    person, slacker = (z3.Function(f, z3.IntSort(), z3.BoolSort()) for f in ("person", "slacker"))
    pair = z3.Function("pair", z3.IntSort(), z3.IntSort(), z3.BoolSort())

    def tested(a: Any, b: Any) -> Any:
        return z3.And(person(a), person(b), a != b, z3.Or(pair(a, b), pair(b, a)))

    def fails(a: Any, b: Any) -> Any:
        return z3.And(tested(a, b), slacker(a), slacker(b))

    def all_of(who: Any, holds: Any) -> Any:
        return z3.ForAll([x], z3.Implies(who, holds))

    caught = z3.Exists([y], fails(x, y))
    cleared = z3.Exists([y, z], z3.And(tested(x, y), z3.Not(fails(x, y)), fails(y, z)))
    witnessed = z3.Or(caught, cleared)
    met = z3.Exists([y], z3.And(tested(x, y), slacker(y)))
    everyone, slackers = person(x), z3.And(person(x), slacker(x))
    return [
        Theorem(
            "meeting-everyone",
            "everyone is witnessed exactly when everyone has met a slacker",
            [],
            all_of(everyone, witnessed) == all_of(everyone, met),
        ),
        Theorem(
            "meeting-slackers",
            "every slacker is witnessed exactly when every slacker has met another",
            [],
            all_of(slackers, witnessed) == all_of(slackers, met),
        ),
    ]


def swap() -> Theorem:
    """Why someone who has met no slacker is hard to deduce. `other` is every other slacker."""
    x, y, a, b = z3.Ints("x y a b")
    other = z3.Function("other", z3.IntSort(), z3.BoolSort())

    def fails(last: Any) -> Any:
        return z3.And(z3.Or(other(a), a == last), z3.Or(other(b), b == last))

    def keeps_away(person: Any) -> Any:
        return z3.Not(z3.Or(z3.And(a == person, other(b)), z3.And(b == person, other(a))))

    return Theorem(
        "meeting-swap",
        "if two people have met none of the other slackers, every test has the same outcome "
        "whichever of the two is the last slacker",
        [a != b, z3.Not(other(x)), z3.Not(other(y)), keeps_away(x), keeps_away(y)],
        fails(x) == fails(y),
    )
