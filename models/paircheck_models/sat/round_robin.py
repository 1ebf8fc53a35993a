"""The built-in schedule `round-robin`, which leaves no choice open."""

from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Formula
from paircheck_models.sat.schedule import encode_rounds
from paircheck_models.strategies.round_robin import schedule


def encode(instance: Instance, formula: Formula) -> Encoding:
    rounds = schedule(instance.game).rounds[: instance.rounds]
    idle = ((),) * (instance.rounds - len(rounds))
    return encode_rounds(instance.game, rounds + idle, formula)
