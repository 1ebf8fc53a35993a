"""Two adversaries whose success can be counted, so that no search is needed.

**The core.** The adversary settles on m − 1 slackers, the core, and keeps the last one hidden
among the c candidates who could complete it: a candidate who meets the core passes, as long as
another is left. So all candidates but one must meet the core, and under witnessed evidence that
one too. There, each of the t unwitnessed members of the core must also fail a test, and only one
of them can do so at a first meeting with a candidate. The core has m − 1 seats a round for this.

**Two slackers.** For m = 2 the adversary passes every test while it can. So every pair that may
be the slackers must be tested, except one under deduced evidence.

Both keep to exactly m slackers, and so serve for either promise.
"""

from itertools import pairwise
from math import comb

from paircheck_models.game import Game
from paircheck_models.phases.bins import ceiling
from paircheck_proofs.engines.game_search.positions import Position, holding, of_size

# Entry k is the family of the cores that can waste at most k more seats.
Margins = list[int]


def opening_bound(game: Game) -> int:
    """Rounds that every strategy needs, for any n."""
    by_core = ceiling(game.n - game.m + 1 + _other_seats(game, 0), game.m - 1)
    return max(by_core, _by_pairs(game, comb(game.n, 2), game.n)) if game.m == 2 else by_core


def lower_bound(game: Game, position: Position) -> int:
    """Rounds that every strategy needs from this position."""
    if position.size == 0:
        return 0
    if position.slackers >= game.m:
        # Everyone unknown may be a worker, and then only probes identify anyone.
        return ceiling(position.size, position.slackers)
    most = len(Cores(game, position).with_candidates)
    bound = max(1, ceiling(most + _other_seats(game, position.slackers), game.m - 1))
    if game.m == 2 and position.slackers == 0:
        pairs = (position.fitting & of_size(position.size, 2)).bit_count()
        return max(bound, _by_pairs(game, pairs, position.size))
    return bound


class Cores:
    """Every core of a position at once, each named by its unknown members."""

    def __init__(self, game: Game, position: Position) -> None:
        self._game, self._slackers = game, position.slackers
        self._has = holding(position.size)
        smallest = position.fitting & of_size(position.size, game.m - position.slackers)
        # For each person, the cores that they complete: removing x from a set subtracts 2^x.
        self._completes = [(smallest & has) >> (1 << x) for x, has in enumerate(self._has)]
        # Entry i holds the cores with more than i candidates.
        self.with_candidates: list[int] = []
        for cores in self._completes:
            for i, reached in enumerate(self.with_candidates):
                self.with_candidates[i], cores = reached | cores, reached & cores
            if cores:
                self.with_candidates.append(cores)

    def margins(self, rounds: int) -> Margins:
        """Covers the cores that a single round could ruin; empty if there are none."""
        seats = self._game.m - 1
        most = rounds * seats - _other_seats(self._game, self._slackers)
        counts = range(most, max(most - seats, 0), -1)
        families = self.with_candidates
        margins = [families[c - 1] if c <= len(families) else 0 for c in counts]
        return margins if any(margins) else []

    def after_pair(self, margins: Margins, a: int, b: int) -> Margins | None:
        """The margins after this test, or None if some core can no longer finish in time."""
        by_a, by_b = self._has[a] & ~self._completes[b], self._has[b] & ~self._completes[a]
        return _waste(margins, by_a, by_b) if self._game.deduced else _waste(margins, by_a ^ by_b)

    def after_probe(self, margins: Margins, a: int) -> Margins | None:
        if self._game.deduced:
            return _waste(margins, ~self._completes[a], self._has[a])
        return _waste(margins, ~self._completes[a])

    def after_sitting_out(self, margins: Margins, a: int) -> Margins | None:
        return _waste(margins, self._has[a])


def _waste(margins: Margins, *families: int) -> Margins | None:
    """Take one seat from each core of each family."""
    for cores in families:
        if margins[0] & cores:
            return None
        margins = [*[tight | looser & cores for tight, looser in pairwise(margins)], margins[-1]]
    return margins


def _other_seats(game: Game, slackers: int) -> int:
    """The seats that a core needs, beyond one for each candidate."""
    unwitnessed = game.m - 1 - slackers
    return -1 if game.deduced else max(unwitnessed - 1, 0)


def _by_pairs(game: Game, pairs: int, people: int) -> int:
    return ceiling(pairs - game.deduced, people // 2)
