"""The rounds that are still worth trying in a position, likely ones first.

They are the bits of one integer, so a retreat of the adversary strikes out all that it answers in
a few operations. Also struck out are most images of a round under the position's symmetries, which
are exactly as good, and rounds that leave two identified slackers idle, because probing both
people of a test shows more than the test does.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations
from random import Random

import canonaut

from paircheck_models.game import Pair, Round
from paircheck_proofs.certificates.matchings import matchings
from paircheck_proofs.engines.game_search.positions import (
    Position,
    Renamed,
    holding,
    partners,
    unmet,
)

# Most positions are settled in so few rounds that finding their symmetries would be a loss.
TRIES_BEFORE_SYMMETRY = 4
# From this many bits on, it pays to number the rounds afresh once only one in SPARSE is left.
LONG, SPARSE = 20_000, 16


class Moves:
    """The position must have more unknown people than identified slackers."""

    def __init__(self, position: Position, idle_slackers: bool = False, seed: int = 0) -> None:
        self._position = position
        self._people = position.size + position.slackers
        self._matchings = matchings(self._people)
        self._left = self._matchings.every
        if not idle_slackers:
            others = range(position.size, self._matchings.people)
            pairs = combinations(others[: position.slackers], 2)
            self._left &= ~self._matchings.testing(pairs)
        self._new = self._matchings.every & ~self._matchings.testing(position.passed)
        self._choices = _choices(position, self._matchings.people, seed)
        self.symmetries: list[list[int]] = []  # those that have struck out a round
        self._unused = _symmetries(position)
        self._struck: list[list[Pair]] = []
        self._tries = self._caught_up = 0

    def __iter__(self) -> Iterator[Round]:
        """The caller must strike out each round before it asks for the next."""
        while self._left:
            yield self._first(self._left & self._new or self._left)
            self._use_a_symmetry()

    def strike_out(self, retreat: Renamed) -> None:
        """Keep only the rounds that test one of the retreat's open pairs."""
        names = retreat.names
        pairs = [(names[a], names[b]) for a, b in open_pairs(retreat.position)]
        self._struck.append(pairs)
        self._keep_testing(pairs)

    def hand_over(self) -> list[list[Pair]]:
        """What has been struck out here since this was last asked, to extend `catch_up`'s list."""
        struck, self._struck = self._struck, []
        self._caught_up += len(struck)
        return struck

    def catch_up(self, struck: Sequence[list[Pair]]) -> None:
        """`struck` may have grown since it was last given."""
        for pairs in struck[self._caught_up :]:
            before = self._left
            self._keep_testing(pairs)
            if self._left != before:
                self._use_a_symmetry()
        self._caught_up = len(struck)

    def _keep_testing(self, pairs: list[Pair]) -> None:
        self._left &= self._matchings.testing(pairs)
        count = self._matchings.count
        if count > LONG and 0 < self._left.bit_count() < count // SPARSE:
            self._forget_struck_out()

    def _use_a_symmetry(self) -> None:
        self._tries += 1
        if (
            self._tries >= TRIES_BEFORE_SYMMETRY
            and self._left
            and (names := next(self._unused, None))
        ):
            before, self._left = self._left, self._matchings.not_after_image(self._left, names)
            if self._left != before:
                self.symmetries.append(names)

    def _forget_struck_out(self) -> None:
        from paircheck_proofs.engines.game_search.selections import Selection  # numpy loads slowly

        self._matchings = Selection(self._matchings, self._left)
        self._left = self._matchings.every
        self._new = self._left & ~self._matchings.testing(self._position.passed)

    def _first(self, rounds: int) -> Round:
        size, seated, tests = self._position.size, set(), []
        for a, choices in self._choices:
            if a not in seated:
                testing = self._matchings.holding[a]
                for b in choices:
                    if b not in seated and (narrowed := rounds & testing[b]):
                        break
                rounds = narrowed
                seated |= {a, b}
                if size <= b < self._people or (b < size and not self._has_met(a, b)):
                    tests.append((min(a, b), max(a, b)))
        return tuple(tests)

    def _has_met(self, a: int, b: int) -> bool:
        return bool(partners(self._position.matrix, a) >> b & 1)


def open_pairs(position: Position) -> list[Pair]:
    """The tests that could tell the tester anything."""
    return unmet(position) + _probes(position.size, position.slackers)


@cache
def _probes(size: int, slackers: int) -> list[Pair]:
    return [(a, b) for a in range(size) for b in range(size, size + slackers)]


def _choices(position: Position, seats: int, seed: int) -> list[tuple[int, list[int]]]:
    """The likeliest slackers first, each with their partners: probes, and then likely failures."""
    size, has = position.size, holding(position.size)
    fails = [[-1] * size for _ in has]
    with_x = [position.fitting & family for family in has]
    for a, b in unmet(position):
        fails[a][b] = fails[b][a] = (with_x[a] & has[b]).bit_count()
    probes = range(size, size + position.slackers)
    people = _tie_breaks(size, seed)
    return [
        (a, [*probes, *sorted(people, key=lambda b: -fails[a][b]), *range(probes.stop, seats)])
        for a in sorted(people, key=lambda x: -with_x[x].bit_count())
    ]


@cache
def _tie_breaks(size: int, seed: int) -> Sequence[int]:
    return Random(seed).sample(range(size), size) if seed else range(size)


def _symmetries(position: Position) -> Iterator[list[int]]:
    """Generators of the position's symmetries, and then ever longer products of them."""
    passed = set(map(frozenset, position.passed))
    generators = [
        names
        for names in canonaut.raw.canonize(
            position.size, position.passed, generators=True
        ).generators
        if all(frozenset((names[a], names[b])) in passed for a, b in position.passed)
    ]
    queue = [tuple(range(position.size))]
    seen = set(queue)
    for element in queue:
        for names in generators:
            if (product := tuple(element[x] for x in names)) not in seen:
                seen.add(product)
                queue.append(product)
                yield list(product)
