"""cvc5's opinion on what z3 has proved, if it is installed. Only a disagreement counts."""

from collections.abc import Callable
from contextvars import ContextVar
from importlib.util import find_spec
from typing import TypeVar

from paircheck_models.errors import Fault

T = TypeVar("T")

BUDGET = 5_000_000  # steps, so that an answer is repeatable
MILLISECONDS = 60_000  # a last resort: on some nonlinear formulas its steps take ever longer

_wanted = ContextVar("wanted", default=True)


def is_installed() -> bool:
    return find_spec("cvc5") is not None


def without(call: Callable[[], T]) -> T:
    """Make the call with z3 alone. cvc5 takes several times as long over the same proofs."""
    token = _wanted.set(False)
    try:
        return call()
    finally:
        _wanted.reset(token)


def on(name: str, text: str) -> str:
    """What to add to the evidence for an unsatisfiable text."""
    if not (_wanted.get() and is_installed()):
        return ""
    import cvc5

    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("strict-parsing", "true")
    solver.setOption("rlimit", str(BUDGET))
    solver.setOption("tlimit-per", str(MILLISECONDS))
    solver.setOption("full-saturate-quant", "true")  # or it gives up on some quantified lemmas
    if "(set-logic QF_NRA)" in text:
        solver.setOption("nl-ext", "none")  # its complete method alone is many times faster here
    if "(set-logic QF_" in text:
        solver.setOption("incremental", "false")
        solver.setOption("decision", "justification")
    elif "(mod " in text:
        solver.setOption("arith-rewrite-equalities", "true")  # five times faster on remainders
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
