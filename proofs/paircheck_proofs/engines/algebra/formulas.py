"""Formulas over the reals, written in Python's syntax and kept exactly as written.

sympy cancels x/x and log(b, b) as it builds them, and the side conditions go with them. So a
formula stays a syntax tree, from which z3's terms, sympy's and the LaTeX are each read off.

A formula has whole numbers, variables, the constant e, + - * / **, chained comparisons, and, or,
implies(a, b), max, min, ln(x), log(base, x) and factorial(x).
"""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

Tree = ast.expr
Meaning = Mapping[str, Callable[..., Any]]  # of "number", "name", operators and functions

_SIGNS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.GtE: ">=",
    ast.Gt: ">",
    ast.And: "and",
    ast.Or: "or",
}
RING: Meaning = {"+": operator.add, "-": operator.sub, "*": operator.mul, "neg": operator.neg}
COMPARISONS: Meaning = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def parse(text: str) -> Tree:
    return ast.parse(text, mode="eval").body


def sign_of(op: ast.AST) -> str:
    return _SIGNS[type(op)]


def variables(text: str) -> set[str]:
    nodes = list(ast.walk(parse(text)))
    functions = {node.func for node in nodes if isinstance(node, ast.Call)}
    names = {node.id for node in nodes if isinstance(node, ast.Name) and node not in functions}
    return names - {"e"}


def substitute(text: str, values: Mapping[str, str]) -> str:
    """The formula with all these variables replaced at once."""

    class Replace(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> Tree:
            return parse(values[node.id]) if node.id in values else node

    return ast.unparse(Replace().visit(parse(text)))


def interpret(tree: Tree, meaning: Meaning) -> Any:
    def apply(name: str, *operands: Tree) -> Any:
        return meaning[name](*(interpret(operand, meaning) for operand in operands))

    match tree:
        case ast.Constant(int(value)):
            return meaning["number"](value)
        case ast.Name(name):
            return meaning["e"]() if name == "e" else meaning["name"](name)
        case ast.UnaryOp(ast.USub(), operand):
            return apply("neg", operand)
        case ast.BinOp(left, op, right):
            return apply(sign_of(op), left, right)
        case ast.Call(ast.Name("log"), [base, x], []):
            return meaning["/"](apply("ln", x), apply("ln", base))
        case ast.Call(ast.Name(name), arguments, []):
            return apply(name, *arguments)
        case ast.BoolOp(connective, parts):
            return reduce(meaning[sign_of(connective)], (interpret(p, meaning) for p in parts))
        case ast.Compare(first, ops, others):
            links = zip(map(sign_of, ops), [first, *others], others, strict=False)
            return reduce(meaning["and"], (apply(*link) for link in links))
    raise ValueError(f"{ast.unparse(tree)} is not part of a formula")
