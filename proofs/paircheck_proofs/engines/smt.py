"""Decide by SMT. z3 reads the same text that is saved, in a fresh context with a fixed budget."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib.util import find_spec
from typing import Any

import z3

from paircheck_models.errors import Fault, Undecided
from paircheck_models.smt.theorem import Theorem, smtlib
from paircheck_proofs.certificates.formats import Certificate
from paircheck_proofs.results import Evidence, Finding, Method, Verdict

# Counts of solver steps rather than seconds, so that an answer is repeatable.
Z3_BUDGET = 400_000_000
CVC5_BUDGET = 5_000_000

Solution = dict[str, str]


def prove(build: Callable[..., Theorem | Sequence[Theorem]], *arguments: Any) -> Finding:
    """Prove what `build(*arguments)` states. This form can be sent to another process."""
    built = build(*arguments)
    theorems = [built] if isinstance(built, Theorem) else built
    if not theorems:
        raise Fault(f"{build.__name__} states nothing to prove")
    return Finding(Verdict.PROVED, tuple(map(proof_of, theorems)))


def proof_of(theorem: Theorem) -> Evidence:
    """A counting model's solution is no play, so a failed proof is undecided, not refuted."""
    if solution(theorem.assumptions) is None:
        raise Fault(f"the assumptions of {theorem.name} contradict each other")
    text = theorem.negation()
    if (found := solve(text)) is not None:
        raise Undecided(f"{theorem.name} is not proved: its model allows {found}")
    certificate = Certificate(theorem.name, {".smt2": text.encode()})
    scope = f"{theorem.statement} (z3{_second_opinion(theorem.name, text)})"
    return Evidence(Method.SMT, scope, (certificate,))


def failure(theorem: Theorem) -> Solution | None:
    """Values that meet the assumptions and break the conclusion, if there are any."""
    return solve(theorem.negation())


def solution(formulas: Sequence[z3.BoolRef]) -> Solution | None:
    return solve(smtlib(formulas))


def admit(name: str, model: Sequence[z3.BoolRef], rows: Iterable[Mapping[str, int]]) -> int:
    """Require the model to allow each row of values for its integers. Returns how many differ."""
    text = smtlib(model)
    solver = _solver(text)
    distinct = {tuple(sorted(row.items())) for row in rows}
    for key in {key for row in distinct for key, _ in row}:
        if f"(declare-fun {key} () Int)" not in text:
            raise Fault(f"the SMT model {name} has no integer called {key}")
    for row in sorted(distinct):
        if not _satisfiable(solver, *(z3.Int(key, solver.ctx) == value for key, value in row)):
            raise Fault(f"the SMT model {name} forbids a play with {dict(row)}")
    return len(distinct)


def _solver(text: str) -> z3.Solver:
    solver = z3.Solver(ctx=z3.Context())
    solver.set("rlimit", Z3_BUDGET)
    solver.from_string(text)
    return solver


def _satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    answer = solver.check(*assumptions)
    if answer == z3.unknown:
        raise Undecided(f"z3 answered unknown ({solver.reason_unknown()})")
    return bool(answer == z3.sat)


def solve(text: str) -> Solution | None:
    solver = _solver(text)
    if not _satisfiable(solver):
        return None
    model = solver.model()
    return dict(sorted((name.name(), str(model[name])) for name in model if name.arity() == 0))


def _second_opinion(name: str, text: str) -> str:
    if find_spec("cvc5") is None:
        return ""
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit", str(CVC5_BUDGET))
    solver.setOption("full-saturate-quant", "true")  # or it gives up on some quantified lemmas
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, name)
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, parser.getSymbolManager())
    answer = printed.split()[0]
    if answer == "unsat":
        return "; cvc5 agrees"
    if answer == "unknown":
        return "; cvc5 gave no answer"
    raise Fault(f"z3 proves {name}, but cvc5 answers {printed.strip()}")
