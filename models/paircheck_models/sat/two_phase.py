"""The two-phase algorithm (§2.1), under every legal assignment."""

from paircheck_models.phases.bins import for_slackers
from paircheck_models.sat import stages
from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Formula


def encode(instance: Instance, formula: Formula) -> Encoding:
    """Satisfiable with its goal exactly when someone can be unwitnessed after these rounds."""
    return stages.encode(instance, formula, [for_slackers(instance.game.n, instance.game.m)])
