"""Test every pair once (§3): n − 1 rounds, or n for odd n."""

from paircheck_models.game import Round
from paircheck_models.pairing import round_robin, same_tests
from paircheck_models.view import View


def next_round(view: View) -> Round:
    return round_robin(range(view.n), view.round)


def allows(view: View, tests: Round) -> bool:
    return same_tests(tests, next_round(view))
