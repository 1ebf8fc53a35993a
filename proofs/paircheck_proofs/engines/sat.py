"""Decide by SAT. Every UNSAT has its proof checked, and every solution is replayed.

CaDiCaL cannot be interrupted, so call this from a process that can be killed.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

from pysat.solvers import Cadical195, Solver

from paircheck_models import sat
from paircheck_models.errors import Fault
from paircheck_models.play import Play
from paircheck_models.sat.encoding import PINS, Instance
from paircheck_proofs.certificates import unsat
from paircheck_proofs.certificates.drat import check_proof
from paircheck_proofs.certificates.formats import Certificate, Malformed, Rejected
from paircheck_proofs.engines import cadical

SOLVER = "cadical195"
# Most of these models has no part in a proof. Simplifying that part, or wandering in it, takes
# longer than the proof does. The sorted model of `probing` is slower with the same options.
MOSTLY_IDLE = ("two-phase-seats", "doubling-seats", "groups-of-four", "chains", "squares")
FOCUSED = {"inprocessing": 0, "stabilize": 0, "rephase": 0}


@dataclass(frozen=True)
class Answer:
    """Either a play that meets the model's goal, or a checked proof that none does."""

    play: Play | None = None
    proof: Certificate | None = None


def solve(instance: Instance) -> Answer:
    modelled = sat.quickest(instance)
    encoding = sat.encode(modelled)
    clauses = unsat.question(encoding)
    proof = cadical.decide(clauses, FOCUSED if modelled.model in MOSTLY_IDLE else {})
    if isinstance(proof, set):
        return Answer(play=encoding.decode(proof))
    with Cadical195() as solver:
        cadical.load(solver, encoding.formula.clauses)
        if not solver.solve():
            raise Fault(f"the SAT model of {instance} admits no play at all")
    try:  # `recheck` would also build the formula again, which has only just been done
        check_proof(encoding.formula.variable_count, clauses, proof)
    except (Rejected, Malformed) as error:
        raise Fault(f"the certificate {instance.name} does not check: {error}") from error
    cnf = unsat.dimacs(modelled, encoding.formula.variable_count, clauses)
    return Answer(proof=Certificate(instance.name, {".cnf": cnf, ".drat": proof}))


def play_without_repeats(instance: Instance) -> Play | None:
    """A play that meets the goal and tests no pair twice. None comes with no proof."""
    encoding = sat.encode(instance)
    for earlier, later in combinations(encoding.meetings, 2):
        for pair in sorted(earlier.keys() & later.keys()):
            encoding.formula.add(-earlier[pair], -later[pair])
    with Solver(name=SOLVER, bootstrap_with=unsat.question(encoding)) as solver:
        return encoding.decode(set(solver.get_model())) if solver.solve() else None


def admit(instance: Instance, plays: Iterable[Play]) -> int:
    """Require the model to allow each play, and to judge it as the rules do. Returns how many."""
    encoding = sat.encode(sat.quickest(instance))
    count = 0
    with Cadical195() as solver:
        cadical.load(solver, encoding.formula.clauses)
        for play in plays:
            goal = encoding.goal if play.unknown else -encoding.goal
            pinned = encoding.pin(play)
            cadical.load(solver, encoding.formula.groups.pop(PINS, []))
            if not solver.solve(assumptions=[*pinned, goal]):
                raise Fault(f"the SAT model of {instance} forbids the play {play}")
            count += 1
    return count
