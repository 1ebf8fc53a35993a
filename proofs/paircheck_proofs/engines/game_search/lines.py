"""A line: the rounds that a strategy plays for as long as every test passes.

Nearly all the work of a hard game lies in choosing the line, since a failure leaves a much smaller
position. `line_sat` and `line_layers` look for one.
"""

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

from paircheck_models.errors import Fault
from paircheck_models.game import Round
from paircheck_proofs.engines.game_search.positions import Position, Positions, Renamed
from paircheck_proofs.engines.game_search.search import Search

Line = tuple[Round, ...]
T = TypeVar("T")


class Run(Protocol):
    def __call__(
        self, calls: Iterable[Callable[[], T]], ordered: bool
    ) -> Generator[T, None, None]: ...


def _here(calls: Iterable[Callable[[], T]], ordered: bool) -> Generator[T, None, None]:
    return (call() for call in calls)


@dataclass(frozen=True)
class Workers:
    """How many pieces are worth making, and what runs them. Closing `run` stops the rest."""

    count: int = 1
    run: Run = _here
    stint: int = 1_000  # rounds that a piece tries before it compares notes with the others


ALONE = Workers()


def walk(positions: Positions, line: Line) -> tuple[list[tuple[Position, Round]], Renamed | None]:
    """Each position on the line with its round, and where it ends, unless some test must fail."""
    steps, (position, names) = [], Renamed(positions.start, range(positions.game.n))
    for played in line:
        number = {name: x for x, name in enumerate(names)}
        pairs = (sorted((number[a], number[b])) for a, b in played if a in number and b in number)
        tests = tuple((a, b) for a, b in pairs if a < position.size)
        steps.append((position, tests))
        passed = next(positions.successors(position, tests))
        if passed.failed or not passed.unknown:
            return steps, None
        position, inner = positions.renamed(position, passed)
        names = [names[x] for x in inner]
    return steps, Renamed(position, names)


def adopt(search: Search, line: Line, rounds: int) -> None:
    """Record a winning line in this search, last round first, with a win after each failure."""
    for played, (position, tests) in reversed([*enumerate(walk(search.positions, line)[0])]):
        if search.play(position, tests, rounds - played):
            raise Fault(f"the line {line} does not win in {rounds} rounds ({search.game})")
