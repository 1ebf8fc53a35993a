"""Satisfiable exactly when some tie-break of `groups-of-four` leaves someone unwitnessed.

The groups fix who is who, so nobody is renamed.
"""

from collections.abc import Sequence

from paircheck_models.pairing import round_robins
from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Count, Formula
from paircheck_models.sat.probing_rounds import ProbingRounds
from paircheck_models.strategies.groups_of_four import GROUP_ROUNDS, groups


def encode(instance: Instance, formula: Formula) -> Encoding:
    opening = [round_robins(groups(instance.game.n), number) for number in range(GROUP_ROUNDS)]

    def count(members: Sequence[int]) -> Count:
        formula.group("sets are counted in unary")
        return formula.count(members)

    model = ProbingRounds(instance, formula, opening, count, count)
    return Encoding(formula, model.goal, model.decode, model.pin)
