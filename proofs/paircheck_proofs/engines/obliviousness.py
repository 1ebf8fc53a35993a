"""What a person can learn from their own pairings in a stage of §2, in exact fractions.

The slacker set is uniform, and everyone knows n, m, the bins of phase one and their own status.
The seats of phase two are uniform, so its pairings show a person their partners and nothing more.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from math import comb
from typing import NamedTuple

from paircheck_models.game import Game, Known, witnessed
from paircheck_models.phases.assignment import completions
from paircheck_models.phases.bins import Bins
from paircheck_models.play import Play

People = tuple[int, ...]
Weights = defaultdict[bool, Fraction]  # by whether the person is witnessed after phase one


class Leak(NamedTuple):
    """How one person's chance of being witnessed after phase one moves on seeing their partners."""

    person: int
    slacker: bool
    partners: People
    before: Fraction
    after: Fraction

    @property
    def delta(self) -> Fraction:
        return abs(self.after - self.before)


def largest_leak(bins: Bins, m: int, no_repeats: bool) -> Leak | None:
    """The view that attains Δ, given that phase two starts; None if it never does.

    Renaming people within a bin, or swapping bins of one size, changes no chance. So one person
    stands for all whose bins have that size.
    """
    people = {len(members): members[0] for members in reversed(bins.members)}
    found = leaks(bins, m, no_repeats, sorted(people.values()))
    return max(found, key=lambda leak: leak.delta, default=None)


def leaks(bins: Bins, m: int, no_repeats: bool, people: Iterable[int]) -> Iterator[Leak]:
    """Every view of phase two that these people can have."""
    started = [(s, known) for s, known in phase_ones(bins, m) if len(known.slackers) >= bins.count]
    for x in people:
        before: dict[bool, Weights] = defaultdict(_weights)
        by_anchors: dict[People, Counter[tuple[bool, bool, int]]] = defaultdict(Counter)
        for slackers, known in started:
            seen = x in known.slackers or x in known.workers
            before[x in slackers][seen] += 1
            case = x in slackers, seen, comb(len(known.slackers), bins.count)
            for anchors in combinations(sorted(known.slackers), bins.count):
                by_anchors[anchors][case] += 1

        after: dict[tuple[bool, People], Weights] = defaultdict(_weights)
        for anchors, cases in by_anchors.items():
            views = partner_chances(bins, anchors, no_repeats, x)
            for (slacker, seen, draws), sets in cases.items():
                for partners, chance in views.items():
                    after[slacker, partners][seen] += chance * Fraction(sets, draws)
        for (slacker, partners), weights in sorted(after.items()):
            yield Leak(x, slacker, partners, _chance(before[slacker]), _chance(weights))


def partner_chances(
    bins: Bins, anchors: People, no_repeats: bool, x: int
) -> dict[People, Fraction]:
    """The chance of each set of partners that x can be given, once the anchors are drawn."""
    homes = Counter(
        people for new in completions(bins, anchors, no_repeats) for people in new if x in people
    )
    total = homes.total()
    return {tuple(sorted(set(home) - {x})): Fraction(ways, total) for home, ways in homes.items()}


def start_leaks(bins: Bins, m: int, x: int) -> bool:
    """Whether a slacker x learns anything from the mere fact that phase two starts."""
    by_start: dict[bool, Weights] = defaultdict(_weights)
    for slackers, known in phase_ones(bins, m):
        if x in slackers:
            by_start[len(known.slackers) >= bins.count][x in known.slackers] += 1
    return len(set(map(_chance, by_start.values()))) > 1


def phase_ones(bins: Bins, m: int) -> Iterator[tuple[frozenset[int], Known]]:
    """Each slacker set, and who is witnessed after phase one."""
    game, rounds = Game(bins.n, m), [bins.round(number) for number in range(bins.length)]
    for slackers in game.slacker_sets():
        yield slackers, witnessed(Play.of(game, slackers, rounds).history)


def _weights() -> Weights:
    return defaultdict(Fraction)


def _chance(weights: Weights) -> Fraction:
    return weights[True] / (weights[True] + weights[False])
