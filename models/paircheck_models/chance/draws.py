"""Chances in §3.2 by listing every draw. Plain and slow: formulas are compared with these."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from paircheck_models.chance.matchings import all_rounds
from paircheck_models.game import Pair


class LeftOut(NamedTuple):
    """Who is in none of several independent draws."""

    each: tuple[Fraction, ...]  # the chance of that, person by person
    anyone: Fraction  # the chance that someone is left out

    @property
    def expected(self) -> Fraction:
        return sum(self.each, Fraction(0))


def met_a_slacker(tests: Iterable[Pair], slackers: Set[int]) -> frozenset[int]:
    return frozenset(x for a, b in tests for x, y in ((a, b), (b, a)) if y in slackers)


def after_packets(n: int, m: int, k: int) -> LeftOut:
    """The cards that are missing after k random packets of m."""
    return _left_out(n, [frozenset(packet) for packet in combinations(range(n), m)], k)


def after_matchings(n: int, m: int, k: int) -> LeftOut:
    """Who has met no slacker after k random matchings. The slackers are the first m people."""
    return _left_out(n, [met_a_slacker(tests, set(range(m))) for tests in all_rounds(n)], k)


def _left_out(n: int, draws: Sequence[frozenset[int]], k: int) -> LeftOut:
    kinds = Counter(draws)
    ways = Counter([frozenset(range(n))])  # sequences of draws, by whom they leave out
    for _ in range(k):
        before, ways = ways, Counter()
        for left, count in before.items():
            for draw, copies in kinds.items():
                ways[left - draw] += count * copies
    total = len(draws) ** k
    each = (sum(count for left, count in ways.items() if x in left) for x in range(n))
    anyone = total - ways[frozenset()]
    return LeftOut(tuple(Fraction(count, total) for count in each), Fraction(anyone, total))
