"""The two-phase algorithm without knowing m (§2.2): a stage for each of ε′ = 1/2, 1/4, …"""

from paircheck_models.game import Round
from paircheck_models.phases import stages
from paircheck_models.phases.bins import for_estimates
from paircheck_models.view import View


def next_round(view: View) -> Round:
    return stages.next_round(for_estimates(view.n), view.history)


def allows(view: View, tests: Round) -> bool:
    return stages.allows(for_estimates(view.n), view.history, tests)
