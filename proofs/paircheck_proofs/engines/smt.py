"""Decide by SMT. z3 reads the same text that is saved, in a fresh context with a fixed budget."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import z3

from paircheck_models.errors import Fault, Undecided
from paircheck_models.smt.samples import LARGE
from paircheck_models.smt.theorem import Counting, Counts, Theorem, smtlib
from paircheck_proofs.certificates.formats import Certificate
from paircheck_proofs.engines import second_opinion
from paircheck_proofs.engines.memory import shared
from paircheck_proofs.results import Evidence, Finding, Method, Verdict

# A count of solver steps rather than seconds, so that an answer is repeatable.
Z3_BUDGET = 400_000_000
PLAIN_TACTICS = "simplify", "propagate-values", "solve-eqs", "smt"
HUGE = 10**12  # people, whom the assumptions of a theorem for all n must allow

Solution = dict[str, str]


def prove(build: Callable[..., Theorem | Sequence[Theorem]], *arguments: Any) -> Finding:
    """Prove what `build(*arguments)` states, and all that it cites. This form can be pickled."""
    built = build(*arguments)
    theorems = with_cited([built] if isinstance(built, Theorem) else built)
    if not theorems:
        raise Fault(f"{build.__name__} states nothing to prove")
    steps = [step for theorem in theorems for step in theorem.written]
    steps += [f"Reading the counting model: {t.model.reading}" for t in theorems if t.model]
    written = (Evidence(Method.WRITTEN, step) for step in dict.fromkeys(steps))
    return Finding(Verdict.PROVED, (*map(proof_of, theorems), *written))


def with_cited(theorems: Sequence[Theorem]) -> list[Theorem]:
    found: dict[str, Theorem] = {}  # by text, so that a name cannot stand in for another lemma
    waiting = list(theorems)
    for theorem in waiting:
        if found.setdefault(theorem.negation(), theorem) is theorem:
            waiting += [use.lemma for use in theorem.uses]
    return list(found.values())


def proof_of(theorem: Theorem) -> Evidence:
    text = theorem.negation()
    solvers = _solvers_proving(theorem.name, text)
    certificate = Certificate(theorem.name, {".smt2": text.encode()})
    scope = f"{theorem.statement} ({solvers})"
    if theorem.model:
        _test_model(theorem, theorem.model)
        scope += f". Real plays of {LARGE} people fit the model, and it fails just past the bound"
    return Evidence(Method.SMT, scope, (certificate,))


@shared
def _solvers_proving(name: str, negation: str) -> str:
    """A counting model's solution is no play, so a failed proof is undecided, not refuted."""
    premises = negation.rpartition("\n(assert")[0]  # the last one denies the conclusion
    if people := re.search(r"\(declare-fun n \(\) (Int|Real)\)", premises):
        point = ".0" * (people[1] == "Real")
        premises += f"(assert (or (= n {HUGE}{point}) (= n {HUGE + 1}{point})))"
    if _example(premises) is None:
        raise Fault(f"the assumptions of {name} contradict each other, or put a limit on n")
    if (found := solve(negation)) is not None:
        raise Undecided(f"{name} is not proved: its model allows {found}")
    return f"z3{second_opinion.on(name, negation)}"


def _test_model(theorem: Theorem, model: Counting) -> None:
    rows = list(model.plays())
    admit(theorem.name, model.facts, rows)
    solver = _solver(smtlib([*model.facts, *theorem.premises]))
    if not any(row["n"] >= LARGE and _allows(solver, row.items()) for row in rows):
        raise Fault(f"no large real play meets the assumptions of {theorem.name}")
    if not theorem.past or _example(smtlib([*model.facts, *theorem.past])) is None:
        raise Fault(f"the model of {theorem.name} finds no failure just past its constant")


def failure(theorem: Theorem) -> Solution | None:
    """Values that meet the assumptions and break the conclusion, if there are any."""
    return solve(theorem.negation())


def solution(formulas: Sequence[z3.BoolRef]) -> Solution | None:
    return solve(smtlib(formulas))


def solutions(formulas: Sequence[z3.BoolRef]) -> Callable[..., Solution | None]:
    """`solution`, to be asked many times with values for some integers as keywords."""
    text = smtlib(formulas)
    return lambda **values: _example(text + _equal_to(values.items()))


def allowing(formulas: Sequence[z3.BoolRef]) -> Callable[..., bool]:
    """The same, and much faster, where it only matters whether there is a solution."""
    solver = _solver(smtlib(formulas))
    return lambda **values: _allows(solver, values.items())


def admit(name: str, model: Sequence[z3.BoolRef], rows: Iterable[Counts]) -> int:
    """Require the model to allow each row of values for its integers. Returns how many differ."""
    text = smtlib(model)
    solver = _solver(text)
    distinct = {tuple(sorted(row.items())) for row in rows}
    for key in {key for row in distinct for key, _ in row}:
        if f"(declare-fun {key} () Int)" not in text:
            raise Fault(f"the SMT model {name} has no integer called {key}")
    for row in sorted(distinct):
        if not _allows(solver, row):
            raise Fault(f"the SMT model {name} forbids a play with {dict(row)}")
    return len(distinct)


def _allows(solver: z3.Solver, row: Iterable[tuple[str, int]]) -> bool:
    solver.push()
    solver.from_string(_equal_to(row))
    allowed = _satisfiable(solver)
    solver.pop()
    return allowed


def _equal_to(row: Iterable[tuple[str, int]]) -> str:
    return "".join(f"(assert (= {key} {_numeral(value)}))" for key, value in row)


def _numeral(value: int) -> str:
    return str(int(value)) if value >= 0 else f"(- {-value})"


def _solver(text: str) -> z3.Solver:
    solver = z3.Solver(ctx=z3.Context())
    solver.set("rlimit", Z3_BUDGET)
    solver.from_string(text)
    return solver


def _satisfiable(solver: z3.Solver) -> bool:
    answer = solver.check()
    if answer == z3.unknown:
        raise Undecided(f"z3 answered unknown ({solver.reason_unknown()})")
    return bool(answer == z3.sat)


def solve(text: str) -> Solution | None:
    solver = _solver(text)
    return _values(solver.model()) if _satisfiable(solver) else None


def _example(text: str) -> Solution | None:
    """As `solve`, where a solution is likely. z3's own strategy is slow to find an easy one."""
    solver = z3.Then(*PLAIN_TACTICS, ctx=z3.Context()).solver()
    solver.set("rlimit", Z3_BUDGET // 100)
    solver.from_string(text)
    if (answer := solver.check()) == z3.unknown:
        return solve(text)
    return _values(solver.model()) if answer == z3.sat else None


def _values(model: z3.ModelRef) -> Solution:
    return dict(sorted((name.name(), str(model[name])) for name in model if name.arity() == 0))
