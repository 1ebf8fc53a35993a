"""Run the strategy on every slacker set. The plain reference for every other engine."""

from collections.abc import Iterator
from dataclasses import dataclass

from paircheck_models.game import Game
from paircheck_models.play import Play, play
from paircheck_models.view import Strategy


@dataclass(frozen=True)
class Coverage:
    """What running a strategy on a game's slacker sets showed, by any engine."""

    sets: int  # slacker sets covered; all of them unless a play was lost
    worst: int  # the most rounds that any of them took
    lost: Play | None = None  # the smallest play that leaves someone unidentified


def plays(strategy: Strategy, game: Game, rounds: int) -> Iterator[Play]:
    return (play(strategy, game, slackers, rounds) for slackers in game.slacker_sets())


def cover(strategy: Strategy, game: Game, rounds: int) -> Coverage:
    sets = worst = 0
    for played in plays(strategy, game, rounds):
        sets, worst = sets + 1, max(worst, len(played.history))
        if len(played.history) == rounds and played.unknown:
            return Coverage(sets, worst, played)
    return Coverage(sets, worst)
