"""Sets of rounds in which everyone is paired. A set is an integer with one bit for each round."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import combinations
from math import prod

from paircheck_models.game import Pair


class Matchings:
    """The ways to pair up an even number of people, in dictionary order."""

    def __init__(self, people: int) -> None:
        self.people = people
        self.count = prod(range(1, people, 2))
        self.every = (1 << self.count) - 1
        self.holding = [[0] * people for _ in range(people)]  # by a and b, the rounds that test a–b
        # One block of bits for each partner of person 0, and in it the ways to pair the rest.
        for partner in range(1, people):
            smaller, rest = matchings(people - 2), [x for x in range(1, people) if x != partner]
            start = (partner - 1) * smaller.count
            self.holding[0][partner] = smaller.every << start
            for (i, a), (j, b) in combinations(enumerate(rest), 2):
                self.holding[a][b] |= smaller.holding[i][j] << start
        for a, b in combinations(range(people), 2):
            self.holding[b][a] = self.holding[a][b]

    def testing(self, pairs: Iterable[Pair]) -> int:
        """The rounds that test at least one of these pairs."""
        rounds = 0
        for a, b in pairs:
            rounds |= self.holding[a][b]
        return rounds

    def not_after_image(self, rounds: int, names: Sequence[int]) -> int:
        """Those of the rounds that come no later than they do with person `names[i]` called i."""
        names = [*names, *range(len(names), self.people)]
        tied = rounds
        for a, b in combinations(range(self.people), 2):
            image = self.holding[names[a]][names[b]]
            if image is self.holding[a][b]:
                continue
            differing = tied & (self.holding[a][b] ^ image)
            rounds ^= differing & image
            tied ^= differing
            if not tied:
                break
        return rounds


@cache
def matchings(people: int) -> Matchings:
    """With an odd number, one more joins them, and whoever meets that person sits out."""
    return matchings(people + 1) if people % 2 else Matchings(people)
