"""The best chance that any strategy has, when the slacker set is uniformly random.

Coins cannot help: a random strategy's chance is an average of deterministic ones.
"""

from fractions import Fraction
from functools import cache
from itertools import count

from paircheck_models.game import Game
from paircheck_proofs.certificates import game_tree
from paircheck_proofs.engines.game_search.positions import Position, Positions


def best_chances(n: int, m: int) -> list[Fraction]:
    """The chance of deducing the m slackers in 0, 1, 2, … rounds, up to the first that is 1."""
    game = Game(n, m, exact=True, deduced=True)
    positions = Positions(game)

    @cache
    def choices(position: Position) -> set[tuple[Position, ...]]:
        """For each round, the positions that it can lead to."""
        plain = game_tree.Position.numbered(position.size, position.slackers, position.passed)
        return {
            tuple(map(positions.class_of, positions.successors(position, tests)))
            for tests in game_tree.all_rounds(plain)
        }

    @cache
    def sets_won(position: Position, rounds: int) -> int:
        if position.size == 0 or rounds == 0:
            return int(position.size == 0)
        return max(sum(sets_won(p, rounds - 1) for p in reached) for reached in choices(position))

    chances = (Fraction(sets_won(positions.start, k), game.count_sets()) for k in count())
    return [*iter(chances.__next__, 1), Fraction(1)]
