"""Satisfiable exactly when some tie-break of `groups-of-four` leaves someone unwitnessed.

The groups fix who is who, so nobody is renamed.
"""

from collections.abc import Sequence
from functools import reduce

from paircheck_models.pairing import round_robins
from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Count, Formula
from paircheck_models.sat.probing_rounds import ProbingRounds
from paircheck_models.strategies.groups_of_four import GROUP_ROUNDS, groups


def encode(instance: Instance, formula: Formula) -> Encoding:
    parts = groups(instance.game.n)
    opening = [round_robins(parts, number) for number in range(GROUP_ROUNDS)]

    def count(members: Sequence[int]) -> Count:
        # Group by group, so that a solver can follow Lemma 3 from one partial sum to the next.
        formula.group("sets are counted in unary")
        return reduce(formula.total, (formula.count(members[x] for x in part) for part in parts))

    model = ProbingRounds(instance, formula, opening, count, count)
    return model.encoding()
