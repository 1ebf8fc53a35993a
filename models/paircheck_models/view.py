"""What a strategy sees, and how an anonymous one is kept from seeing names."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import update_wrapper
from operator import index
from types import MethodType

from paircheck_models.deduction import identified
from paircheck_models.game import Game, History, IllegalRound, Pair, Round, legal_round
from paircheck_models.graphs import Shape, canonical, components, graph_of


@dataclass(frozen=True, slots=True)
class View:
    """The position before a round. People are identified by the evidence that the check uses."""

    n: int
    min_slackers: int
    round: int  # rounds played so far
    slackers: tuple[int, ...]
    workers: tuple[int, ...]
    unknown: tuple[int, ...]
    passed: tuple[Pair, ...]  # pairs of unknown people who have passed together; a < b, sorted
    _history: History | None = field(default=None, repr=False)

    @property
    def history(self) -> History:
        """Each round so far, as tuples (a, b, passed)."""
        if self._history is None:
            raise AttributeError(
                "an anonymous strategy has no history; remove @anonymous to use it"
            )
        return self._history


Strategy = Callable[[View], Iterable[Pair]]


def view_of(game: Game, history: History) -> View:
    known = identified(game, history)
    unknown = known.unknown(game.n)
    among = set(unknown)
    passed = {
        (a, b) if a < b else (b, a)
        for tests in history
        for a, b, _ in tests
        if a in among and b in among
    }
    slackers, workers = tuple(sorted(known.slackers)), tuple(sorted(known.workers))
    return View(
        game.n, game.m, len(history), slackers, workers, unknown, tuple(sorted(passed)), history
    )


def ask(strategy: Strategy, view: View) -> Round:
    """The strategy's next round, once it is known to be legal."""
    answer = strategy(view)
    if not isinstance(answer, Iterable):
        raise IllegalRound(f"returned {answer!r} instead of a list of pairs")
    pairs = list(answer)
    try:
        pairs = [(index(a), index(b)) for a, b in pairs]
    except (TypeError, ValueError):
        raise IllegalRound(f"returned {pairs!r:.200}, not pairs of whole numbers") from None
    return legal_round(view.n, pairs)


def anonymous_view(
    n: int, min_slackers: int, played: int, slackers: int, shapes: Iterable[Shape]
) -> View:
    """The canonical numbering: slackers, then workers, then each component, smallest first."""
    ordered = sorted(shapes)
    first_unknown = start = n - sum(shape.size for shape in ordered)
    passed: list[Pair] = []
    for shape in ordered:
        passed += [(start + a, start + b) for a, b in shape.edges]
        start += shape.size
    people = tuple(range(n))
    groups = people[:slackers], people[slackers:first_unknown], people[first_unknown:]
    return View(n, min_slackers, played, *groups, tuple(passed))


def renumbered(view: View) -> tuple[View, list[int]]:
    """The view as an anonymous strategy sees it, and who stands behind each new number."""
    graph = graph_of(view.unknown, view.passed)
    parts = sorted(canonical(graph, part) for part in components(graph, view.unknown))
    people = [*view.slackers, *view.workers, *(x for _, part in parts for x in part)]
    shapes = (shape for shape, _ in parts)
    return anonymous_view(view.n, view.min_slackers, view.round, len(view.slackers), shapes), people


class Anonymous:
    """A strategy that treats isomorphic positions alike, because it cannot tell them apart."""

    def __init__(self, function: Strategy) -> None:
        update_wrapper(self, function)
        self.function = function

    def __get__(self, instance: object, owner: type) -> "Anonymous":
        """Let a method be anonymous too."""
        return self if instance is None else Anonymous(MethodType(self.function, instance))

    def __call__(self, view: View) -> Round:
        seen, people = renumbered(view)
        return tuple((people[a], people[b]) for a, b in ask(self.function, seen))


def anonymous(function: Strategy) -> Anonymous:
    """Give a strategy no history and canonical numbers, so that it is checked up to symmetry."""
    return Anonymous(function)
