from pathlib import Path
from runpy import run_path

import pytest
from pysat.solvers import Solver

from paircheck_models.game import Game
from paircheck_proofs.engines.game_search.optimum import solve

qdimacs = run_path(str(Path(__file__).with_name("qbf.py")))["qdimacs"]


def truth(text):
    """Expand the quantifiers one variable at a time; SAT decides the innermost block."""
    header, *rows = (line.split() for line in text.splitlines())
    blocks = [row for row in rows if row[0] in ("a", "e")]
    clauses = [list(map(int, row[:-1])) for row in rows[len(blocks) :]]
    assert header == ["p", "cnf", str(sum(len(row) - 2 for row in blocks)), str(len(clauses))]
    outer = [(any if row[0] == "e" else all, int(v)) for row in blocks[:-1] for v in row[1:-1]]
    with Solver(name="minisat22", bootstrap_with=clauses) as solver:

        def holds(chosen):
            if not solver.solve(assumptions=chosen):
                return False
            if len(chosen) == len(outer):
                return True
            combine, variable = outer[len(chosen)]
            return combine(holds([*chosen, literal]) for literal in (variable, -variable))

        return holds([])


@pytest.mark.parametrize("deduced", [False, True])
@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize(("n", "m"), [(3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 4)])
def test_the_formula_turns_true_at_the_optimum(n, m, exact, deduced):
    game = Game(n, m, exact, deduced)
    optimum = solve(game).upper
    for rounds in range(1, max(optimum, 1) + 1):
        assert truth(qdimacs(game, rounds)) == (rounds >= optimum)
