"""The two-phase algorithm (§2.1): one stage, with ⌈m/2⌉ bins."""

from paircheck_models.game import Round
from paircheck_models.phases import stages
from paircheck_models.phases.bins import for_slackers
from paircheck_models.view import View


def next_round(view: View) -> Round:
    return stages.next_round([for_slackers(view.n, view.min_slackers)], view.history)


def allows(view: View, tests: Round) -> bool:
    return stages.allows([for_slackers(view.n, view.min_slackers)], view.history, tests)
