"""Whether some rounds could open phase two: round robins in legal bins, seated in any order."""

from collections.abc import Mapping, Sequence, Set
from itertools import cycle, islice

from paircheck_models.errors import Undecided
from paircheck_models.game import Round
from paircheck_models.graphs import components, graph_of
from paircheck_models.pairing import round_robin, same_tests
from paircheck_models.phases.assignment import Assignment, is_legal, may_share
from paircheck_models.phases.bins import Bins

# One round alone does not show the bins, and finding some that fit it includes edge colouring.
MAX_SEARCH_PEOPLE = 200
MAX_SEARCH_STEPS = 20_000


def opens_phase_two(bins: Bins, found: Set[int], rounds: Sequence[Round]) -> bool:
    if len(rounds) == 1 < bins.length:
        return _can_be_grouped(bins, found, rounds[0])
    # The first two rounds of a round robin join everyone in it, so the bins can be read off.
    everyone = range(bins.n)
    new = components(graph_of(everyone, (test for tests in rounds for test in tests)), everyone)
    return is_legal(bins, found, new, bins.separable) and all(
        _can_be_seated(people, rounds) for people in new
    )


def _can_be_seated(people: Sequence[int], rounds: Sequence[Round]) -> bool:
    """Two rounds trace a path through all the seats, so the first seat decides the others."""
    size, among = len(people), set(people)
    played = [tuple(test for test in tests if test[0] in among) for tests in rounds]

    def fits(seated: Sequence[int]) -> bool:
        return all(same_tests(tests, round_robin(seated, r)) for r, tests in enumerate(played))

    if size <= 2:
        return fits(people)
    seats = _path(0, [_partners(round_robin(range(size), r)) for r in (1, 0)], size)
    partners = [_partners(played[r]) for r in (1, 0)]
    paths = (_path(first, partners, size) for first in people)
    return any(
        fits([x for _, x in sorted(zip(seats, path, strict=True))])
        for path in paths
        if set(path) == among
    )


def _partners(tests: Round) -> dict[int, int]:
    return dict(tests) | {b: a for a, b in tests}


def _path(first: int, partners: Sequence[Mapping[int, int]], size: int) -> list[int]:
    path = [first]
    for partner in islice(cycle(partners), size - 1):
        path.append(partner.get(path[-1], path[-1]))
    return path


def _can_be_grouped(bins: Bins, found: Set[int], tests: Round) -> bool:
    """Search for legal bins that keep each pair together and leave out at most one person each."""
    idle = sorted(set(range(bins.n)).difference(*tests))
    if len(idle) > bins.count:
        return False
    pairs = sorted(tests, key=found.isdisjoint)
    with_slacker = sum(not found.isdisjoint(pair) for pair in pairs)
    start = (*((x,) for x in idle), *[()] * (bins.count - len(idle)))
    if sum((bins.size - len(people)) // 2 for people in start) < len(pairs):
        return False
    stack: list[tuple[Assignment, int]] = [(start, 0)]
    for _ in range(MAX_SEARCH_STEPS if bins.n <= MAX_SEARCH_PEOPLE else 0):
        if not stack:
            return False
        new, placed = stack.pop()
        if sum(map(found.isdisjoint, new)) > max(with_slacker - placed, 0):
            continue
        if placed == len(pairs):
            return is_legal(bins, found, new, bins.separable)
        # Last on the stack, and so tried first, are small bins that still lack a slacker.
        for people in sorted(dict.fromkeys(new), key=lambda p: (found.isdisjoint(p), -len(p))):
            if may_share(bins, joined := people + pairs[placed], bins.separable):
                j = new.index(people)
                stack.append(((*new[:j], joined, *new[j + 1 :]), placed + 1))
    raise Undecided("the search for bins that fit the first round of phase two is too large")
