"""A formula as LaTeX, in the order it was written."""

import ast

from paircheck_proofs.engines.algebra.formulas import Tree, parse, sign_of

_NAMES = {"alpha": r"\alpha", "eps": r"\varepsilon", "xi": r"\xi"}
_SIGNS = {
    "<=": r"\le",
    ">=": r"\ge",
    "==": "=",
    "!=": r"\ne",
    "and": r",\quad",
    "or": r"\quad\text{or}\quad",
}
# How tightly each kind of expression holds together.
_STATEMENT, _SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(6)


def latex(text: str) -> str:
    return _at(_STATEMENT, parse(text))


def _at(level: int, tree: Tree) -> str:
    text, binding = _typeset(tree)
    return text if binding >= level else rf"\left({text}\right)"


def _sign(op: ast.AST) -> str:
    return _SIGNS.get(sign_of(op), sign_of(op))


def _typeset(tree: Tree) -> tuple[str, int]:
    match tree:
        case ast.Constant(int(value)):
            return str(value), _ATOM
        case ast.Name(name):
            stem, _, index = name.partition("_")
            return _NAMES.get(stem, stem) + (f"_{{{index}}}" if index else ""), _ATOM
        case ast.UnaryOp(ast.USub(), x):
            return "-" + _at(_PRODUCT, x), _SUM
        case ast.BinOp(a, ast.Add() | ast.Sub() as op, b):
            return f"{_at(_SUM, a)} {_sign(op)} {_at(_PRODUCT, b)}", _SUM
        case ast.BinOp(a, ast.Mult(), b):
            left, right = _at(_PRODUCT, a), _at(_PRODUCT, b)
            dot = right[0].isdigit() or r"\ln" in left or r"\log" in left
            return left + (r" \cdot " if dot else r"\, ") + right, _PRODUCT
        case ast.BinOp(a, ast.Div(), b):
            return rf"\frac{{{_at(_SUM, a)}}}{{{_at(_SUM, b)}}}", _FRACTION
        case ast.BinOp(a, ast.Pow(), b):
            return f"{_at(_ATOM, a)}^{{{_at(_SUM, b)}}}", _POWER
        case ast.Call(ast.Name("ln"), [x]):
            return rf"\ln {_at(_FRACTION, x)}", _PRODUCT
        case ast.Call(ast.Name("log"), [base, x]):
            return rf"\log_{{{_at(_SUM, base)}}} {_at(_FRACTION, x)}", _PRODUCT
        case ast.Call(ast.Name("factorial"), [x]):
            return _at(_ATOM, x) + "!", _POWER
        case ast.Call(ast.Name("max" | "min" as name), [a, b]):
            return rf"\{name}\left({_at(_SUM, a)}, {_at(_SUM, b)}\right)", _PRODUCT
        case ast.Call(ast.Name("implies"), [a, b]):
            return rf"{_at(_SUM, a)} \Rightarrow {_at(_SUM, b)}", _STATEMENT
        case ast.BoolOp(connective, parts):
            # A comma binds no more tightly than "or" or an arrow, so those get brackets.
            return f" {_sign(connective)} ".join(_at(_SUM, part) for part in parts), _STATEMENT
        case ast.Compare(first, ops, others):
            links = (f" {_sign(op)} {_at(_SUM, x)}" for op, x in zip(ops, others, strict=True))
            return _at(_SUM, first) + "".join(links), _SUM
    raise ValueError(f"{ast.unparse(tree)} is not part of a formula")
