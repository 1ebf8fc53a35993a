"""The adversary's steps, for any number of people and any rounds. See docs/new-optimality.md.

People are integers. A round is an unknown function that gives each person's partner, or the
person themselves if they sit out, and a group is an unknown predicate. What holds of everyone is
assumed only of the few people that a step mentions, so no formula has a quantifier.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import TypeAlias

import z3

from paircheck_models.smt.theorem import Theorem
from paircheck_models.thresholds import Fight

Person: TypeAlias = z3.ArithRef
Group = Callable[[Person], z3.BoolRef]
Partner = Callable[[Person], Person]


def group(name: str) -> Group:
    predicate: Group = z3.Function(name, z3.IntSort(), z3.BoolSort())
    return predicate


def mapping(name: str) -> Partner:
    function: Partner = z3.Function(name, z3.IntSort(), z3.IntSort())
    return function


def fails(slacker: Group, partner: Partner, z: Person) -> z3.BoolRef:
    """Whether z is in a failed test of this round."""
    return z3.And(partner(z) != z, slacker(z), slacker(partner(z)))


class Roles:
    """The groups of `adversary.Roles` and `adversary.ending`, with the rounds of the fight."""

    def __init__(self, rounds: int) -> None:
        self.partners = [mapping(f"partner{number + 1}") for number in range(rounds)]
        self.shown, self.suspect, self.dark = group("shown"), group("suspect"), group("dark")

    def slacker(self, z: Person) -> z3.BoolRef:
        return z3.Or(self.shown(z), self.dark(z))

    def probed(self, z: Person) -> z3.BoolRef:
        return z3.And(self.suspect(z), self.shown(self.partners[1](z)))

    def caught(self, z: Person) -> z3.BoolRef:
        return z3.And(self.probed(z), self.dark(z))

    def cleared(self, z: Person) -> z3.BoolRef:
        return z3.And(self.probed(z), z3.Not(self.dark(z)))

    def exposed(self, z: Person) -> z3.BoolRef:
        return z3.Or(self.shown(z), self.caught(z)) if len(self.partners) == 3 else self.shown(z)

    def missed(self, z: Person) -> z3.BoolRef:
        return z3.And(self.suspect(z), *(z3.Not(self.exposed(p(z))) for p in self.partners))

    def around(self, people: Iterable[Person]) -> list[Person]:
        return [near for z in people for near in (z, *(p(z) for p in self.partners))]

    def rules(self, people: Iterable[Person]) -> list[z3.BoolRef]:
        """What the casting guarantees about these people, their partners and theirs."""
        near = dict.fromkeys(self.around(self.around(people)))
        return [rule for z in near for rule in self._rules_for(z)]

    def _rules_for(self, z: Person) -> list[z3.BoolRef]:
        return [
            *(p(p(z)) == z for p in self.partners),
            z3.Implies(self.dark(z), self.suspect(z)),
            z3.Implies(self.suspect(z), z3.Not(self.shown(z))),
            z3.Implies(self.suspect(z), z3.Not(self.shown(self.partners[0](z)))),
            *(self._alternates(z, p(z)) for p in self.partners[:2]),
        ]

    def _alternates(self, a: Person, b: Person) -> z3.BoolRef:
        met = z3.And(a != b, self.suspect(a), self.suspect(b))
        return z3.Implies(met, self.dark(a) != self.dark(b))


def alternation() -> list[Theorem]:
    """Pairs and one more round can be coloured alternately, by induction on the round's tests.

    `part` names each person's path or cycle. Its ends are those whom the round does not test yet.
    """
    mate, partner, part = mapping("mate"), mapping("partner"), mapping("part")
    dark = group("dark")
    a, b, x, y = z3.Ints("a b x y")

    def invariant(
        partner: Partner, part: Partner, dark: Group, people: Sequence[Person]
    ) -> list[z3.BoolRef]:
        def joined(u: Person, v: Person) -> z3.BoolRef:
            return z3.And(dark(u) != dark(v), part(u) == part(v))

        def two_ends(u: Person, v: Person) -> z3.BoolRef:
            return z3.And(u != v, partner(u) == u, partner(v) == v, part(u) == part(v))

        return [
            *(z3.And(partner(partner(u)) == u, joined(u, mate(u))) for u in people),
            *(z3.Or(partner(u) == u, joined(u, partner(u))) for u in people),
            *(z3.Implies(two_ends(u, v), joined(u, v)) for u, v in product(people, repeat=2)),
        ]

    def smaller(z: Person) -> Person:
        return z3.If(z < mate(z), z, mate(z))

    def with_test(z: Person) -> Person:
        return z3.If(z == a, b, z3.If(z == b, a, partner(z)))

    def merged(z: Person) -> Person:
        return z3.If(part(z) == part(b), part(a), part(z))

    def swapped(z: Person) -> z3.BoolRef:
        return dark(z) != z3.And(dark(a) == dark(b), part(z) == part(b))

    base = Theorem(
        "adversary-alternation-base",
        "With no test added, disjoint pairs alternate, and the two ends of each path differ",
        [z3.And(mate(z) != z, mate(mate(z)) == z) for z in (x, y)],
        z3.And(invariant(lambda z: z, smaller, lambda z: z < mate(z), [x, y])),
    )
    step = Theorem(
        "adversary-alternation-step",
        "A test of two ends keeps that so, for paths and cycles of any length, once one of the "
        "two paths has its colours swapped where needed",
        [a != b, partner(a) == a, partner(b) == b, *invariant(partner, part, dark, [a, b, x, y])],
        z3.And(invariant(with_test, merged, swapped, [x, y])),
    )
    return [base, step]


def ending(fight: Fight) -> Theorem:
    """Missed people stay unidentified, at the price of the spare workers. z is anyone."""
    roles, final = Roles(fight.rounds), group("final")
    x, y, z = z3.Ints("x y z")
    targets, last = [x, y][: fight.targets], roles.partners[-1]
    freed = roles.around(targets)

    def remains(u: Person) -> z3.BoolRef:
        return z3.Or(u == x, z3.And(roles.slacker(u), *(u != v for v in freed)))

    def twin(u: Person) -> z3.BoolRef:
        return z3.Or(u == y, z3.And(final(u), u != x))

    def together(u: Person) -> z3.BoolRef:
        return z3.And(last(u) != u, roles.missed(u), roles.missed(last(u)))

    # The targets share a last test, the dark one first, unless no two missed people do.
    share_a_test = z3.And(together(x), y == last(x), z3.Implies(roles.dark(y), roles.dark(x)))
    chosen = [
        *map(roles.missed, targets),
        x != y,
        z3.Or(share_a_test, z3.And([z3.Not(together(u)) for u in targets])),
    ]
    # The final set lies anywhere between the exposed slackers with x, and those who remain.
    between = [
        z3.And(z3.Implies(roles.exposed(u), final(u)), z3.Implies(final(u), remains(u)))
        for u in roles.around([*targets, z])
    ]
    # Each slacker among the freed people counts once; x then becomes a slacker again.
    lost = [
        z3.If(z3.And(roles.slacker(u), *(u != v for v in freed[:i])), 1, 0)
        for i, u in enumerate(freed)
    ]
    conclusions = [
        z3.Sum(lost) - 1 <= fight.spare,
        z3.Implies(roles.exposed(z), remains(z)),
        fails(final, roles.partners[0], z) == fails(roles.shown, roles.partners[0], z),
        *(fails(final, p, z) == fails(roles.slacker, p, z) for p in roles.partners[:-1]),
        *(z3.Not(fails(final, p, x)) for p in roles.partners),
    ]
    result = "one missed person gives a slacker who is never in a failed test"
    if fight.deduced:
        conclusions += [z3.Not(final(y))]
        conclusions += [fails(final, p, z) == fails(twin, p, z) for p in roles.partners]
        result = "two missed people give a slacker and a worker whose swap changes no outcome"
    return Theorem(
        f"adversary-ending-r{fight.rounds}-{fight.evidence}",
        f"In any {fight.rounds} rounds, {result}; the earlier answers stay true, and the spare "
        f"workers needed are at most {fight.spare}",
        [*roles.rules([*targets, z]), *chosen, final(x), *between],
        z3.And(conclusions),
    )
