"""The 5-round scheme (§4.4): a round robin inside each group of four, and then probing.

When 4 does not divide n, the last group is smaller.
"""

from paircheck_models.game import Round
from paircheck_models.pairing import round_robins, same_tests
from paircheck_models.strategies import probing
from paircheck_models.view import View

GROUP_ROUNDS = 3


def groups(n: int) -> list[range]:
    return [range(start, min(start + 4, n)) for start in range(0, n, 4)]


def next_round(view: View) -> Round:
    if view.round < GROUP_ROUNDS:
        return round_robins(groups(view.n), view.round)
    return probing.probe_and_pair(view)


def allows(view: View, tests: Round) -> bool:
    if view.round < GROUP_ROUNDS:
        return same_tests(tests, next_round(view))
    return probing.allows(view, tests)
