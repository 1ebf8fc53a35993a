"""The rounds worth trying in a position, likely ones first.

Left out are:
- rounds to which a useful test could be added, because more outcomes never identify fewer people;
- rounds that leave two identified slackers idle, because probing both people of a test shows more;
- rounds that waste more of some core's seats than it can spare (see `bounds`);
- most images of a round under the symmetries of the position, which are exactly as good.
"""

from collections.abc import Iterator
from itertools import combinations

import canonaut

from paircheck_models.game import Game, Pair, Round
from paircheck_proofs.engines.game_search.bounds import Cores, Margins
from paircheck_proofs.engines.game_search.positions import Position, holding, partners

# With fewer people left to seat, finding the symmetries costs more than it saves.
MIN_FREE_FOR_SYMMETRY = 6


def promising_rounds(game: Game, position: Position, rounds: int) -> Iterator[Round]:
    """If any round starts a win in `rounds` rounds, one of these does.

    The position must have more unknown people than slackers, and a lower bound within `rounds`.
    """
    size, slackers, has = position.size, position.slackers, holding(position.size)
    cores = Cores(game, position)
    order = sorted(range(size), key=lambda x: -(position.fitting & has[x]).bit_count())
    useful = [_useful_partners(game, position, a) for a in range(size)]

    def extend(
        tests: Round,
        free: list[int],
        probes: int,
        idle: set[int],
        margins: Margins,
        symmetric: bool,
    ) -> Iterator[Round]:
        spare = slackers - probes
        if len(free) < spare - (not idle):
            return
        if not free:
            yield tests
            return
        a, *rest = free
        if spare and (left := margins and cores.after_probe(margins, a)) is not None:
            probe = a, size + probes
            yield from extend((*tests, probe), rest, probes + 1, idle, left, symmetric)
        choices = [b for b in useful[a] if b in rest]
        alike = symmetric and len(free) >= MIN_FREE_FOR_SYMMETRY
        if alike:
            orbit = _orbits(position, rest)
            first = {orbit[b]: b for b in reversed(choices)}
            choices = [b for b in choices if first[orbit[b]] == b]
            alike = len(set(orbit)) < size
        for b in choices:
            if (left := margins and cores.after_pair(margins, a, b)) is not None:
                test, others = (min(a, b), max(a, b)), [x for x in rest if x != b]
                yield from extend((*tests, test), others, probes, idle, left, alike)
        if idle.isdisjoint(useful[a]) and (
            (left := margins and cores.after_sitting_out(margins, a)) is not None
        ):
            yield from extend(tests, rest, probes, idle | {a}, left, alike)

    thin = []  # rounds with needlessly few tests seldom win, so they come last
    for tests in extend((), order, 0, set(), cores.margins(rounds), True):
        if len(tests) < (size + slackers) // 2:
            thin.append(tests)
        else:
            yield tests
    yield from thin


def catching_up(position: Position) -> Round:
    """A round of new tests among those who have had fewer partners than someone else."""
    met = [partners(position.matrix, x) for x in range(position.size)]
    most = max(map(int.bit_count, met))
    behind = [x for x in range(position.size) if met[x].bit_count() < most]
    tests: list[Pair] = []
    for a, b in combinations(sorted(behind, key=lambda x: met[x].bit_count()), 2):
        if not met[a] >> b & 1 and not any(a in test or b in test for test in tests):
            tests.append((min(a, b), max(a, b)))
    return tuple(tests)


def _useful_partners(game: Game, position: Position, a: int) -> list[int]:
    """Whom it can help to test with a, the likeliest to fail first.

    A test that must pass tells nothing, but it may still witness a worker later.
    """
    has = holding(position.size)
    with_a, met = position.fitting & has[a], partners(position.matrix, a) | 1 << a
    fails = {b: (with_a & has[b]).bit_count() for b in range(position.size) if not met >> b & 1}
    return sorted((b for b in fails if fails[b] or not game.deduced), key=lambda b: -fails[b])


def _orbits(position: Position, free: list[int]) -> list[int]:
    """Each person's orbit under the symmetries that move only free people."""
    colours = [0 if x in free else x + 1 for x in range(position.size)]
    return list(canonaut.raw.canonize(position.size, position.passed, colors=colours).orbits)
