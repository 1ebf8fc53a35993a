"""The algorithm that halves its estimate of ε (§2.2), under every legal assignment."""

from paircheck_models.phases.bins import for_estimates
from paircheck_models.sat import stages
from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Formula


def encode(instance: Instance, formula: Formula) -> Encoding:
    """Satisfiable with its goal exactly when someone can be unwitnessed after these rounds."""
    return stages.encode(instance, formula, for_estimates(instance.game.n))
