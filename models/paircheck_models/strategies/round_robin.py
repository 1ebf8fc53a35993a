"""Test every pair once (§3): n − 1 rounds, or n for odd n."""

from paircheck_models.game import Game, Round
from paircheck_models.pairing import round_robin, round_robin_length, same_tests
from paircheck_models.schedule import Schedule
from paircheck_models.view import View


def schedule(game: Game) -> Schedule:
    numbers = range(round_robin_length(game.n))
    return Schedule(tuple(round_robin(range(game.n), number) for number in numbers))


def next_round(view: View) -> Round:
    return round_robin(range(view.n), view.round)


def allows(view: View, tests: Round) -> bool:
    return same_tests(tests, next_round(view))
