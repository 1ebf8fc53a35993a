"""Give everyone w + 1 different partners, one of whom must be a slacker (§3.1)."""

from paircheck_models.game import Game, Round
from paircheck_models.pairing import round_robin, round_robin_length, same_tests
from paircheck_models.schedule import Schedule
from paircheck_models.view import View


def length(n: int, m: int) -> int:
    """w + 1 rounds of a round robin, and one more for odd n, where everyone sits out once."""
    return min(n - m + 1 + n % 2, round_robin_length(n))


def schedule(game: Game) -> Schedule:
    numbers = range(length(game.n, game.m))
    return Schedule(tuple(round_robin(range(game.n), number) for number in numbers))


def next_round(view: View) -> Round:
    if view.round >= length(view.n, view.min_slackers):
        return ()
    return round_robin(range(view.n), view.round)


def allows(view: View, tests: Round) -> bool:
    return same_tests(tests, next_round(view))
