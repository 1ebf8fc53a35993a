"""A statement for an SMT solver, and its portable text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import z3


@dataclass(frozen=True)
class Theorem:
    """Whatever values meet all the assumptions also meet the conclusion.

    Use no floats, powers, `AtMost`, `PbEq`, empty `And` or `Or`, or one-term `Sum`: other solvers
    must be able to read the text. Divide only by what is assumed to be non-zero.
    """

    name: str  # the stem of its .smt2 file
    statement: str  # what it says, as a reader of the report should see it
    assumptions: Sequence[z3.BoolRef]
    conclusion: z3.BoolRef
    logic: str = "ALL"

    def negation(self) -> str:
        """SMT-LIB text that is unsatisfiable exactly when the theorem holds."""
        comment = f"; {self.name}: {self.statement}\n; unsat means that the statement holds\n"
        return comment + smtlib([*self.assumptions, z3.Not(self.conclusion)], self.logic)


def smtlib(formulas: Sequence[z3.BoolRef], logic: str = "ALL") -> str:
    lines = [f"(set-logic {logic})", *sorted(_declarations(formulas))]
    lines += [f"(assert {z3.BoolSort().cast(formula).sexpr()})" for formula in formulas]
    return "\n".join([*lines, "(check-sat)", ""])


def _declarations(formulas: Iterable[z3.BoolRef]) -> set[str]:
    found, seen = set(), set()
    stack = [formula for formula in formulas if z3.is_expr(formula)]
    while stack:
        term = stack.pop()
        if term.get_id() not in seen:
            seen.add(term.get_id())
            stack += term.children()
            if z3.is_app(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                found.add(term.decl().sexpr())
    return found
