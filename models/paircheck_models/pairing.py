"""Ways of pairing people up that several strategies share."""

from collections.abc import Iterable, Sequence

from paircheck_models.game import Pair, Round


def in_pairs(people: Sequence[int]) -> Round:
    """First with second, third with fourth, and so on; an odd one sits out."""
    return tuple(zip(people[::2], people[1::2], strict=False))


def round_robin_length(size: int) -> int:
    return 0 if size < 2 else size - 1 + size % 2


def round_robin(people: Sequence[int], number: int) -> Round:
    """Round `number`, from 0, of a schedule in which every two people meet once; then nothing.

    An odd number of seats stand in a circle, and seats i and j meet when i + j ≡ 2·number. That
    leaves seat `number` free to meet the person outside the circle, if there is one.
    """
    seats = round_robin_length(len(people))
    if number >= seats:
        return ()
    tests = [
        (people[(number - step) % seats], people[(number + step) % seats])
        for step in range(1, seats // 2 + 1)
    ]
    if seats < len(people):
        tests.append((people[number], people[seats]))
    return tuple(tests)


def round_robins(groups: Iterable[Sequence[int]], number: int) -> Round:
    """Round `number` of every group's own round robin, side by side."""
    return tuple(test for group in groups for test in round_robin(group, number))


def same_tests(first: Iterable[Pair], second: Iterable[Pair]) -> bool:
    return set(map(frozenset, first)) == set(map(frozenset, second))
