"""What sympy does: derivatives, limits, and the values of formulas at exact points.

The values share nothing with the translation for z3 but the syntax tree, so they catch a false
law, or a wrong translation, that z3 would accept.
"""

import ast
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, partial
from typing import Any

from paircheck_proofs.engines.algebra.formulas import COMPARISONS, RING, Meaning, interpret, parse

Point = Mapping[str, Any]  # whole numbers, fractions or sympy's exact numbers

DIGITS = 50  # to which irrational values are compared; fractions are compared exactly


@cache
def derivative(f: str, x: str) -> str:
    """f′, for an f of arithmetic and ln alone: such an f is smooth wherever it is defined."""
    import sympy

    meaning = {**_smooth(), "name": sympy.Symbol}
    return str(sympy.diff(interpret(parse(f), meaning), sympy.Symbol(x))).replace("log(", "ln(")


def limit(f: str, x: str) -> str:
    """The limit of f as x grows without bound."""
    import sympy

    positive = partial(sympy.Symbol, positive=True)
    function = interpret(parse(f), {**_smooth(), "name": positive})
    return str(sympy.limit(function, positive(x), sympy.oo))


def value(formula: str, point: Point) -> Any:
    """A term's exact value, or whether a statement is true."""
    import sympy

    meaning = {
        **_smooth(),
        **{sign: partial(_compare, test) for sign, test in COMPARISONS.items()},
        "name": lambda name: sympy.sympify(point[name], strict=True),
        "e": lambda: sympy.E,
        "**": operator.pow,
        "factorial": sympy.factorial,
        "max": lambda a, b: a if _compare(operator.ge, a, b) else b,
        "min": lambda a, b: a if _compare(operator.le, a, b) else b,
        "and": operator.and_,
        "or": operator.or_,
        "implies": lambda a, b: b or not a,
    }
    return interpret(parse(formula), meaning)


def point_of(text: str) -> dict[str, Any]:
    """Read values such as "x=1/2, k=2*ln(x)". Each may use those before it."""
    point: dict[str, Any] = {}
    call = parse(f"point({text})")
    assert isinstance(call, ast.Call)
    for keyword in call.keywords:
        point[str(keyword.arg)] = value(ast.unparse(keyword.value), point)
    return point


def _smooth() -> Meaning:
    import sympy

    return {**RING, "number": sympy.Integer, "/": operator.truediv, "ln": sympy.log}


def _compare(test: Callable[[Any, Any], Any], a: Any, b: Any) -> bool:
    if a.is_Rational and b.is_Rational:
        return bool(test(a, b))
    a, b = a.evalf(DIGITS + 10), b.evalf(DIGITS + 10)
    tie = abs(a - b) <= (abs(a) + abs(b)) * Fraction(1, 10**DIGITS)
    return bool(test(0, 0) if tie else test(a, b))
