"""Write out what the search found as the nodes that `certificates.optima` checks."""

from collections.abc import Callable, Iterator
from typing import Any

from paircheck_models.errors import Fault
from paircheck_models.game import Game, Round
from paircheck_proofs.certificates import game_tree
from paircheck_proofs.engines.game_search.positions import Position, Successor, members
from paircheck_proofs.engines.game_search.search import Search

Node = dict[str, Any]
Step = tuple[Round, Successor, int]  # a round, one outcome of it, and the rounds left after that


def has_adversary(game: Game) -> bool:
    """An adversary answers every round by name, so only small games get one."""
    return game.n <= 8 or (game.n <= 10 and 2 * game.m >= game.n)


def strategy(search: Search) -> list[Node]:
    """The fastest strategy found so far."""

    def rounds_from(position: Position) -> int:
        return int(search.value(position).upper)

    def branches(position: Position, _: int) -> Iterator[Step]:
        tests = search.value(position).tests
        for successor in search.positions.successors(position, tests):
            if successor.unknown:
                yield tests, successor, rounds_from(search.positions.class_of(successor))

    nodes = _nodes(search, rounds_from(search.positions.start), branches)
    return [{"tests": search.value(position).tests, **node} for position, node in nodes]


def adversary(search: Search, rounds: int) -> list[Node]:
    """Replies that keep someone unknown for this many rounds."""

    def replies(position: Position, left: int) -> Iterator[Step]:
        if left <= 1:
            return  # the checker finds the replies to a last round by itself
        plain = game_tree.Position.numbered(position.size, position.slackers, position.passed)
        for tests in game_tree.all_rounds(plain):
            for successor in search.positions.successors(position, tests):
                if not search.wins(search.positions.class_of(successor), left - 1):
                    yield tests, successor, left - 1
                    break
            else:
                raise Fault(f"the search for {search.game} overlooked the winning round {tests}")

    return [node for _, node in _nodes(search, rounds, replies)]


def _nodes(
    search: Search, rounds: int, steps: Callable[[Position, int], Iterator[Step]]
) -> Iterator[tuple[Position, Node]]:
    start = search.positions.start
    queue = [(start, rounds)] if start.size else []
    numbers = dict.fromkeys(queue, 0)
    for position, left in queue:
        following = {}
        for tests, successor, later in steps(position, left):
            reached, unknown = search.positions.renumber(successor)
            if (reached, later) not in numbers:
                numbers[reached, later] = len(queue)
                queue.append((reached, later))
            earlier = range(position.size, position.size + position.slackers)
            renaming = [*unknown, *earlier, *members(successor.found)]
            outcomes = [(a, b, not successor.failed >> a & 1) for a, b in tests]
            following[game_tree.label(outcomes)] = numbers[reached, later], renaming
        people = {"unknown": position.size, "slackers": position.slackers}
        yield position, {"rounds": left, **people, "passed": position.passed, "next": following}
