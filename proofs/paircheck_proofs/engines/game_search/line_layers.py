"""Look for a winning line round by round, keeping one line to each position that is still open."""

from uuid import UUID, uuid4

from paircheck_proofs.engines.game_search.lines import Line, walk
from paircheck_proofs.engines.game_search.positions import Key
from paircheck_proofs.engines.game_search.search import Search

Layer = dict[Key, Line]  # by the position that it leads to


def winning_line(search: Search, rounds: int) -> Line | None:
    lines: list[Line] = [()]
    attempt = uuid4()
    while lines:
        layer: Layer = {}
        for line in lines:
            if won := extend(search, rounds, line, layer, attempt):
                return won
        lines = [layer[key] for key in sorted(layer)]
    return None


def extend(search: Search, rounds: int, line: Line, layer: Layer, attempt: UUID) -> Line | None:
    """A line that wins with one more round. Or else, add all the longer ones that still may.

    Rounds are also struck out for being in `layer`, so only this attempt may resume the work.
    """
    positions = search.positions
    end, left = walk(positions, line)[1], rounds - len(line) - 1
    assert end
    position, names = end
    with search.moves(position, (attempt, line)) as moves:
        for tests in moves:
            outcomes = list(positions.successors(position, tests))
            passed = outcomes[0]
            goes_on = left > 0 and passed.unknown and not passed.slackers
            lost = search.first_loss(outcomes[1:] if goes_on else outcomes, left)
            longer = (*line, tuple((names[a], names[b]) for a, b in tests))
            if not lost and not goes_on:
                return longer
            if not lost and search.value(reached := positions.class_of(passed)).lower <= left:
                layer.setdefault(reached.key, longer)
                moves.strike_out(positions.renamed(position, passed))  # and rounds that test less
            else:
                moves.strike_out(search.retreat(position, lost or passed, left))
    return None
