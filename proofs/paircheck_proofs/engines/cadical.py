"""CaDiCaL's answer, with its proof cut down to what the empty clause needs.

The solver is asked for LRAT, which names the clauses behind each lemma. That shows which lemmas are
needed, and the names are kept as hints, which spare the checker nearly all its work.
"""

import tempfile
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, islice

import pysolvers  # type: ignore[import-not-found]
from pysat.solvers import Cadical195

from paircheck_models.errors import Fault
from paircheck_models.sat.formula import Clause
from paircheck_proofs.certificates.drat import HINTS

HINTS_A_LINE = 100  # other checkers limit the length of a comment


def decide(clauses: Sequence[Clause], options: Mapping[str, int]) -> set[int] | bytes:
    """The true literals of a solution, or else a DRAT proof, as yet unchecked."""
    with Cadical195() as solver, tempfile.TemporaryFile() as file:
        # `with_proof` starts the trace before any option can be set.
        solver.configure({"lrat": 1, "binary": 0, **options})
        trace = pysolvers.cadical195_tracepr(solver.cadical, file)
        load(solver, clauses)
        if solver.solve():
            return set(solver.get_model())
        pysolvers.flushpr(trace)
        file.seek(0)
        return _trimmed(file.read(), len(clauses))


def load(solver: Cadical195, clauses: Iterable[Clause]) -> None:
    """As `append_formula`, whose checks on each clause cost more than most small solves."""
    add, handle = pysolvers.cadical195_add_cl, solver.cadical
    for clause in clauses:
        add(handle, clause)


def _trimmed(lrat: bytes, given: int) -> bytes:
    """A line of LRAT is: a number, the lemma, 0, the numbers of the clauses behind it, 0."""
    steps = (line.partition(b" ") for line in lrat.splitlines())
    lemmas = {number: rest for number, _, rest in steps if not rest.startswith(b"d")}
    empty = next((number for number, rest in lemmas.items() if rest.startswith(b"0 ")), None)
    if empty is None:
        raise Fault("CaDiCaL wrote no proof; install the python-sat that paircheck asks for")
    needed: dict[bytes, tuple[bytes, list[bytes]]] = {}
    waiting = {empty}
    for number, rest in reversed(lemmas.items()):
        if number in waiting:
            literals, _, behind = (b" " + rest).partition(b" 0 ")
            needed[number] = literals, behind.split()[:-1]
            waiting.update(needed[number][1])
    # Lemmas found while reading take numbers too, so the formula's clauses have the others.
    names = (b"%d" % number for number in count(1))
    order = [*islice((name for name in names if name not in lemmas), given), *reversed(needed)]
    place = {name: b"%d" % i for i, name in enumerate(order, 1) if name in waiting}
    lines = []
    for literals, numbers in reversed(needed.values()):
        hints = [place[number] for number in numbers]
        for start in range(0, len(hints), HINTS_A_LINE):
            lines.append(HINTS + b" ".join(hints[start : start + HINTS_A_LINE]))
        lines.append((literals + b" 0").lstrip())
    return b"\n".join([*lines, b""])
