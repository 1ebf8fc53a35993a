"""Turn a lemma into polynomial arithmetic over the reals, which z3 decides.

Each logarithm, power and factorial becomes a variable of its own, of which z3 is told only true
things. What holds for every such value holds for the real one. Outside its domain a term may take
any value, so nothing is learnt from it, and every step must show that it stays inside.
"""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import z3

from paircheck_models.errors import Fault
from paircheck_models.smt.theorem import Theorem
from paircheck_proofs.engines.algebra.exact import derivative
from paircheck_proofs.engines.algebra.formulas import (
    COMPARISONS,
    RING,
    interpret,
    parse,
    substitute,
    variables,
)
from paircheck_proofs.engines.algebra.lemmas import LAWS, Have, Lemma, MeanValue, all_of

Term = Any  # z3's, of either sort


class Reals:
    """Reads formulas as z3 terms, and collects what defines the variables it makes up."""

    def __init__(self) -> None:
        self.facts: list[Term] = []
        self._atoms: dict[tuple[str, ...], Term] = {}
        self._conditions: list[Term] = []
        self._read: dict[str, tuple[Term, list[Term]]] = {}  # with their side conditions

    def term(self, formula: str) -> Term:
        if formula not in self._read:
            self._conditions = []
            self._read[formula] = self._interpret(formula), self._conditions
        return self._read[formula][0]

    def _interpret(self, formula: str) -> Term:
        meaning = {
            **RING,
            **COMPARISONS,
            "number": z3.RealVal,
            "name": z3.Real,
            "and": z3.And,
            "or": z3.Or,
            "implies": z3.Implies,
            "max": lambda a, b: z3.If(a >= b, a, b),
            "min": lambda a, b: z3.If(a <= b, a, b),
            "/": self._quotient,
            "**": self._power,
            "ln": self._defined_ln,
            "e": self._e,
            "factorial": self._factorial,
        }
        return interpret(parse(formula), meaning)

    def side_conditions(self, formula: str) -> list[Term]:
        """What keeps every denominator, logarithm, base and factorial inside its domain."""
        self.term(formula)
        return self._read[formula][1]

    def _atom(self, kind: str, arguments: Sequence[Term], facts: Callable[[Term], Term]) -> Term:
        key = (kind, *(argument.sexpr() for argument in arguments))
        if key not in self._atoms:
            # No variable of a formula has a dot in its name.
            self._atoms[key] = value = z3.Real(f"{kind}.{len(self._atoms)}")
            self.facts.extend(facts(value))
        return self._atoms[key]

    def _quotient(self, a: Term, b: Term) -> Term:
        self._conditions.append(b != 0)
        return self._atom("quotient", [a, b], lambda q: [z3.Implies(b != 0, q * b == a)])

    def _ln(self, x: Term) -> Term:
        return self._atom(
            "ln", [x], lambda y: [z3.Implies(x > 0, z3.And((y < 0) == (x < 1), (y > 0) == (x > 1)))]
        )

    def _defined_ln(self, x: Term) -> Term:
        self._conditions.append(x > 0)
        return self._ln(x)

    def _e(self) -> Term:
        return self._atom("e", [], lambda e: [e > 0, self._ln(e) == 1])

    def _power(self, base: Term, k: Term) -> Term:
        if z3.is_rational_value(k) and k.as_fraction() == 2:  # derivatives square negative bases
            return base * base
        zero = z3.And(base == 0, k > 0)
        self._conditions.append(z3.Or(base > 0, zero))
        return self._atom(
            "power",
            [base, k],
            lambda y: [
                z3.Implies(base > 0, z3.And(y > 0, self._ln(y) == k * self._ln(base))),
                z3.Implies(zero, y == 0),
            ],
        )

    def _factorial(self, x: Term) -> Term:
        self._conditions.append(x >= 0)
        return self._atom("factorial", [x], lambda y: [z3.Implies(x >= 0, y > 0)])


def theorem(lemma: Lemma, conclusion: str) -> Theorem:
    """One statement that holds only if every step does, and the steps lead to the conclusion."""
    _refuse_unsound(lemma, conclusion)
    reals = Reals()
    premises = [reals.term(premise) for premise in lemma.premises]
    duties = [c for premise in lemma.premises for c in reals.side_conditions(premise)]
    earlier: list[Term] = []
    for number, step in enumerate([*lemma.steps, Have("conclusion", conclusion)]):
        cited = []
        for place, reason in enumerate(step.by):
            if isinstance(reason, MeanValue):
                duties += _smooth(reals, reason, f"_t_{number}_{place}")
                cited.append(reals.term(_mean_value(reason, f"_xi_{number}_{place}")))
            else:
                cited.append(reals.term(reason.formula))
        shown = reals.term(step.formula)
        duties.append(_implies([*earlier, *cited], [*reals.side_conditions(step.formula), shown]))
        earlier.append(shown)
    # cvc5 uses its complete method for real polynomials only when the logic says so.
    assumptions = [*premises, *reals.facts]
    return Theorem(lemma.name, lemma.title, assumptions, _conjunction(duties), logic="QF_NRA")


def _refuse_unsound(lemma: Lemma, conclusion: str) -> None:
    """A proof may bring no axiom of its own, nor speak of the checker's variables."""
    formulas = [*lemma.premises, conclusion]
    for step in lemma.steps:
        formulas.append(step.formula)
        for reason in step.by:
            if isinstance(reason, MeanValue):
                if reason.x not in variables(reason.f):
                    raise Fault(f"in {lemma.name}, {reason.x} is not a variable of {reason.f}")
                formulas += [reason.f, reason.start]
            elif isinstance(reason.source, Lemma) or reason.source in LAWS:
                formulas.append(reason.formula)
            else:
                raise Fault(f"{lemma.name} cites {reason.source.title!r}, which is no listed law")
    if any(name.startswith("_") for formula in formulas for name in variables(formula)):
        raise Fault(f"{lemma.name} uses a name with a leading _, as the checker's own have")
    for fact in lemma.textbook:
        match parse(fact.formula):
            case ast.Compare(ast.Name(), [_]) if not re.search(r"\b(ln|log|e)\b", fact.formula):
                pass
            case _:
                raise Fault(f"in {lemma.name}, {fact.formula} is more than a count of one chance")


def _smooth(reals: Reals, rule: MeanValue, t: str) -> Iterator[Term]:
    """The mean value theorem needs f and f′ on the whole interval, and may not help to show it."""
    inside = reals.term(f"{rule.start} <= {t} <= {rule.x} or {rule.x} <= {t} <= {rule.start}")
    for function in rule.f, derivative(rule.f, rule.x):
        for condition in reals.side_conditions(substitute(function, {rule.x: t})):
            yield z3.Implies(inside, condition)


def _mean_value(rule: MeanValue, xi: str) -> str:
    f, x, start = rule.f, rule.x, f"({rule.start})"
    slope = substitute(derivative(f, x), {x: xi})
    between = f"{start} < {xi} < {x} or {x} < {xi} < {start}"
    rise = f"({f}) - ({substitute(f, {x: start})}) == ({x} - {start}) * ({slope})"
    return f"implies({x} != {start}, {all_of([between, rise])})"


def _implies(premises: Sequence[Term], conclusions: Sequence[Term]) -> Term:
    return z3.Implies(_conjunction(premises), _conjunction(conclusions))


def _conjunction(terms: Sequence[Term]) -> Term:
    return z3.And(*terms) if len(terms) > 1 else terms[0] if terms else z3.BoolVal(True)
