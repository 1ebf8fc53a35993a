"""Satisfiable exactly when some tie-break of `chains` leaves someone unwitnessed."""

from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import FALSE, Formula
from paircheck_models.sat.seated_rounds import SeatedRounds
from paircheck_models.strategies import chains


def encode(instance: Instance, formula: Formula) -> Encoding:
    model = SeatedRounds(instance, formula, chains.ROUNDS)
    for played in range(1, instance.rounds):
        this = model.next_round()
        if played == 1:
            model.link_blocks(this, closed=[FALSE] * len(model.blocks))
    return model.encoding()
