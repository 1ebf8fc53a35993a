"""Positions of the game, one object for each isomorphism class.

All that matters after some rounds is how many slackers are identified, who is unknown, and which
unknown people have passed together: that fixes both the slacker sets that fit and whom a later
failure would witness. A test with an identified worker passes and shows nothing, so they leave.

A set of people is a bit mask. A family of sets is one integer too, whose bit S is set when the
set S belongs to it, so that a test splits all fitting sets in a single operation.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

import canonaut

from paircheck_models.game import Game, Pair, Round

MAX_CACHED = 200_000
ROW = 16  # bits in a row of an adjacency matrix, and so the most people
ENTRIES = [[1 << (ROW * a + b) | 1 << (ROW * b + a) for b in range(ROW)] for a in range(ROW)]
PAIRS = [[(a, b) for b in range(ROW)] for a in range(ROW)]  # shared, to save memory

Key = tuple[int, int, int]


@dataclass(eq=False, slots=True)
class Position:
    """The unknown people are 0 to size − 1, and the identified slackers come next."""

    size: int
    slackers: int
    passed: tuple[Pair, ...]
    matrix: int  # `passed` again, as the rows of an adjacency matrix
    fitting: int  # the family of the sets of unknown people who may be the other slackers

    @property
    def key(self) -> Key:
        """What names it in any process."""
        return self.size, self.slackers, self.matrix


class Successor(NamedTuple):
    """The position after a round, in the numbering from before it."""

    slackers: int  # how many are identified
    unknown: int
    matrix: int
    failed: int  # the unknown people who failed a test
    found: int  # the unknown people who are now identified as slackers

    def is_probed_in(self, rounds: int) -> bool:
        """Whether probing alone wins in so many rounds."""
        return self.unknown.bit_count() <= self.slackers * rounds


class Renamed(NamedTuple):
    """A position, and who each of its people is in an earlier one."""

    position: Position
    names: Sequence[int]


@cache
def members(people: int) -> tuple[int, ...]:
    return tuple(x for x in range(people.bit_length()) if people >> x & 1)


@cache
def holding(size: int) -> tuple[int, ...]:
    """For each of `size` people, the family of all sets that hold them."""
    if size == 0:
        return ()
    half = 1 << (size - 1)
    return (*(family | family << half for family in holding(size - 1)), ((1 << half) - 1) << half)


@cache
def of_size(size: int, count: int) -> int:
    """The family of all sets of `count` out of `size` people."""
    if size == 0 or count < 0:
        return int(count == 0)
    return of_size(size - 1, count) | of_size(size - 1, count - 1) << (1 << (size - 1))


def partners(matrix: int, person: int) -> int:
    return matrix >> (ROW * person) & ((1 << ROW) - 1)


def matrix_of(pairs: Iterable[Pair]) -> int:
    return sum([ENTRIES[a][b] for a, b in pairs])


def unmet(position: Position) -> list[Pair]:
    pairs = combinations(range(position.size), 2)
    return [(a, b) for a, b in pairs if not position.matrix & ENTRIES[a][b]]


def _later_partners(matrix: int, person: int) -> tuple[int, ...]:
    return members(matrix >> (ROW * person) & ((1 << ROW) - (1 << person)))


@cache
def _among(people: int) -> int:
    return sum(people << (ROW * x) for x in members(people))


class Positions:
    """The positions of one game that have been met so far."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self._classes: dict[Key, Position] = {}
        self._labelled: dict[tuple[int, int, int], tuple[Position, list[int]]] = {}
        all_deduced = game.deduced and game.m == game.n
        self.start = self.intern(0, game.n, 0) if all_deduced else self.intern(game.n, 0, 0)

    def successors(self, position: Position, tests: Round) -> Iterator[Successor]:
        """One for each outcome of the round, those with fewest failures first. Tests have a < b."""
        size, matrix, has = position.size, position.matrix, holding(position.size)
        unprobed = (1 << size) - 1
        cases = [(position.fitting, 0)]
        for a, b in tests:
            if b < size:
                matrix |= ENTRIES[a][b]
                fails, who = has[a] & has[b], 1 << a | 1 << b
            else:
                unprobed ^= 1 << a
                fails, who = has[a], 1 << a
            split = []
            for family, failed in cases:
                failing = family & fails
                if failing != family:
                    split.append((family ^ failing, failed))
                if failing:
                    split.append((failing, failed | who))
            cases = split
        cases.sort(key=lambda case: case[1].bit_count())
        for family, failed in cases:
            yield self.narrowed(position, family, unprobed, matrix, failed)

    def narrowed(
        self, position: Position, family: int, people: int, matrix: int, failed: int = 0
    ) -> Successor:
        """What is left of these people when only this family fits, and `failed` are slackers."""
        unknown, found = people & ~failed, failed
        for x in members(failed):
            unknown &= ~partners(matrix, x)
        if self.game.deduced:
            has = holding(position.size)
            for x in members(unknown):
                with_x = family & has[x]
                if with_x == family:
                    found |= 1 << x
                if with_x == family or not with_x:
                    unknown ^= 1 << x
        slackers = position.slackers + found.bit_count()
        return Successor(slackers, unknown, matrix & _among(unknown), failed, found)

    def class_of(self, successor: Successor) -> Position:
        return self._numbered(successor)[0]

    def renamed(self, position: Position, successor: Successor) -> Renamed:
        """The class of one of the position's successors."""
        reached, unknown = self._numbered(successor)
        earlier = range(position.size, position.size + position.slackers)
        return Renamed(reached, [*unknown, *earlier, *members(successor.found)])

    def _numbered(self, successor: Successor) -> tuple[Position, list[int]]:
        key = successor[:3]
        if key not in self._labelled:
            if len(self._labelled) > MAX_CACHED:
                self._labelled.clear()
            self._labelled[key] = self._renumber(successor)
        return self._labelled[key]

    def _renumber(self, successor: Successor) -> tuple[Position, list[int]]:
        """The successor's class, and its unknown people in that class's order.

        The class is named by the successor's own pairs, renumbered. So only isomorphic positions
        share one, whatever the labelling library does.
        """
        people = members(successor.unknown)
        index = {x: i for i, x in enumerate(people)}
        pairs = [
            (i, index[b])
            for i, a in enumerate(people)
            for b in _later_partners(successor.matrix, a)
        ]
        order = canonaut.raw.canonize(len(people), pairs).labeling if pairs else range(len(people))
        place = {old: new for new, old in enumerate(order)}
        matrix = sum([ENTRIES[place[a]][place[b]] for a, b in pairs])
        return self.intern(len(people), successor.slackers, matrix), [people[i] for i in order]

    def met(self, key: Key) -> Position | None:
        return self._classes.get(key)

    def intern(self, size: int, slackers: int, matrix: int) -> Position:
        """The position with exactly this numbering."""
        key = size, slackers, matrix
        if key not in self._classes:
            has = holding(size)
            fitting = sum(of_size(size, count - slackers) for count in self.game.sizes)
            passed = tuple(PAIRS[a][b] for a in range(size) for b in _later_partners(matrix, a))
            for a, b in passed:
                fitting ^= fitting & has[a] & has[b]
            self._classes[key] = Position(size, slackers, passed, matrix, fitting)
        return self._classes[key]
