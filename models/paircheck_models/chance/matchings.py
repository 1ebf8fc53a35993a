"""The rounds that the random scheme of §3.2 draws from, each with the same chance."""

from collections.abc import Iterator

from paircheck_models.game import Round


def all_rounds(n: int) -> Iterator[Round]:
    """Every maximum matching of n people, with a < b in each test. For odd n, one sits out."""
    # Sitting out is meeting an extra person, numbered n.
    for tests in _perfect_matchings(tuple(range(n + n % 2))):
        yield tuple((a, b) for a, b in tests if b < n)


def _perfect_matchings(people: tuple[int, ...]) -> Iterator[Round]:
    if not people:
        yield ()
    for i in range(1, len(people)):
        for others in _perfect_matchings(people[1:i] + people[i + 1 :]):
            yield ((people[0], people[i]), *others)
