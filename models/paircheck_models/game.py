"""The rules of pair testing, written to be read beside the paper.

People are numbered from 0, and each is a slacker or a worker. A test of two people fails when
both are slackers. A round is a set of disjoint tests. Everything else in paircheck is compared
with the definitions here, so they are plain rather than fast.
"""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import combinations, filterfalse
from math import comb
from typing import NamedTuple

Pair = tuple[int, int]
Round = tuple[Pair, ...]
Outcome = tuple[int, int, bool]  # two people, and whether they passed
History = tuple[tuple[Outcome, ...], ...]


@dataclass(frozen=True)
class Game:
    """n people, the promise made about them, and the evidence that identifies one."""

    n: int
    m: int
    exact: bool = True  # exactly m slackers; otherwise at least m
    deduced: bool = False  # deduced evidence; otherwise witnessed

    @property
    def sizes(self) -> range:
        """The numbers of slackers that the promise allows."""
        return range(self.m, (self.m if self.exact else self.n) + 1)

    def allows(self, slackers: Set[int]) -> bool:
        return len(slackers) in self.sizes and all(0 <= x < self.n for x in slackers)

    def slacker_sets(self) -> Iterator[frozenset[int]]:
        """Every set that the promise allows, smallest first: by size, then in dictionary order."""
        for size in self.sizes:
            yield from map(frozenset, combinations(range(self.n), size))

    def count_sets(self) -> int:
        total, sets = 0, comb(self.n, self.m)
        for size in self.sizes:
            total, sets = total + sets, sets * (self.n - size) // (size + 1)
        return total

    def __str__(self) -> str:
        promise = "exactly" if self.exact else "at least"
        evidence = "deduced" if self.deduced else "witnessed"
        return f"n = {self.n}, {promise} {self.m} slackers, {evidence}"


class Known(NamedTuple):
    """Who has been identified, and as what."""

    slackers: frozenset[int]
    workers: frozenset[int]

    def unknown(self, n: int) -> tuple[int, ...]:
        return tuple(filterfalse((self.slackers | self.workers).__contains__, range(n)))


class IllegalRound(ValueError):
    """Some pairs do not form a round."""


def legal_round(n: int, pairs: Iterable[Pair]) -> Round:
    """The pairs as a round, provided that everyone in them exists and is tested only once."""
    tests = tuple([(a, b) for a, b in pairs])
    seen: set[int] = set()
    for test in tests:
        for person in test:
            if not 0 <= person < n:
                raise IllegalRound(f"names person {person}, but people run from 0 to {n - 1}")
            if person in seen:
                raise IllegalRound(f"names person {person} twice in one round")
            seen.add(person)
    return tests


def passes(a: int, b: int, slackers: Set[int]) -> bool:
    return not (a in slackers and b in slackers)


def outcomes(tests: Iterable[Pair], slackers: Set[int]) -> tuple[Outcome, ...]:
    return tuple([(a, b, passes(a, b, slackers)) for a, b in tests])


def fits(history: History, slackers: Set[int]) -> bool:
    """Whether these slackers would have produced every outcome in the history."""
    return all(passes(a, b, slackers) == passed for tests in history for a, b, passed in tests)


def witnessed(history: History) -> Known:
    """Slackers who failed a test, and workers paired with one of them, earlier or later."""
    played = [outcome for tests in history for outcome in tests]
    slackers = {x for a, b, passed in played if not passed for x in (a, b)}
    workers = {b for a, b, passed in played if passed and a in slackers}
    workers |= {a for a, b, passed in played if passed and b in slackers}
    return Known(frozenset(slackers), frozenset(workers))


def deduced(game: Game, history: History) -> Known:
    """People with the same status in every slacker set that fits the outcomes and the promise."""
    fitting = [slackers for slackers in game.slacker_sets() if fits(history, slackers)]
    everyone = frozenset(range(game.n))
    return Known(everyone.intersection(*fitting), everyone.difference(*fitting))
