"""What a chain, a square or any other small move can yield, found by playing it in every way.

Passed tests join the unknown people into parts. Under witnessed evidence a part's fate depends on
its own people and tests alone: all their other partners so far are known workers, who witness
nobody. So a round falls into moves, each on a few whole parts, that can be studied one by one.
"""

from collections.abc import Iterable, Set
from functools import cache
from itertools import permutations
from typing import NamedTuple

from paircheck_models.game import Game, Pair, Round, outcomes, passes, witnessed
from paircheck_models.graphs import components, graph_of


class Part(NamedTuple):
    """Unknown people joined by passed tests, with their hidden statuses, up to renumbering."""

    statuses: str  # S or W for each person
    passed: tuple[Pair, ...]

    @property
    def name(self) -> str:
        return "_".join([self.statuses, *(f"{a}{b}" for a, b in self.passed)])


class Move(NamedTuple):
    """Tests of the unknown people 0 to size − 1. Higher numbers are known slackers."""

    name: str
    size: int
    passed: tuple[Pair, ...]
    tests: Round

    @property
    def probes(self) -> int:
        return sum(max(test) >= self.size for test in self.tests)


class Case(NamedTuple):
    """One way that a move can turn out."""

    move: Move
    statuses: str
    before: tuple[Part, ...]
    after: tuple[Part, ...]
    caught: int  # slackers newly witnessed

    @property
    def name(self) -> str:
        return f"{self.move.name}_{self.statuses}"


@cache
def cases(move: Move) -> tuple[Case, ...]:
    """The move against every slacker set that fits its passed pairs; one case for each effect."""
    people, known = range(move.size), frozenset(range(move.size, move.size + move.probes))
    found: dict[object, Case] = {}
    for hidden in Game(move.size, 0, exact=False).slacker_sets():
        if all(passes(a, b, hidden) for a, b in move.passed):
            # Each known slacker failed a test with someone outside the move.
            earlier = [(x, x + move.probes, False) for x in known]
            seen = witnessed((tuple(earlier), outcomes(move.passed + move.tests, hidden | known)))
            before = parts(people, move.passed, hidden)
            after = parts(seen.unknown(move.size), move.passed + move.tests, hidden)
            case = Case(move, _statuses(people, hidden), before, after, len(seen.slackers & hidden))
            found.setdefault((before, after, case.caught), case)
    return tuple(found.values())


def parts(people: Iterable[int], passed: Iterable[Pair], slackers: Set[int]) -> tuple[Part, ...]:
    return tuple(part for part, _ in placed_parts(people, passed, slackers))


def placed_parts(
    people: Iterable[int], passed: Iterable[Pair], slackers: Set[int]
) -> list[tuple[Part, tuple[int, ...]]]:
    """The parts among these people, sorted, each with its members in the order it numbers them."""
    graph = graph_of(people, passed)

    def numbered(order: tuple[int, ...]) -> tuple[Part, tuple[int, ...]]:
        pairs = [(i, j) for j, b in enumerate(order) for i in range(j) if order[i] in graph[b]]
        return Part(_statuses(order, slackers), tuple(sorted(pairs))), order

    return sorted(min(map(numbered, permutations(part))) for part in components(graph, graph))


def _statuses(people: Iterable[int], slackers: Set[int]) -> str:
    return "".join("S" if x in slackers else "W" for x in people)
