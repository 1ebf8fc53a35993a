"""A statement for an SMT solver, what it rests on, and its portable text."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import z3

Counts = Mapping[str, int]  # values for some of a model's integers


@dataclass(frozen=True)
class Counting:
    """A model that describes plays by their counts. That it does so rests on writing."""

    facts: Sequence[z3.BoolRef]
    reading: str  # why every play meets the facts
    plays: Callable[[], Iterable[Counts]]  # real plays, large ones among them


@dataclass(frozen=True)
class Use:
    """A lemma, which is proved along with whatever cites it, and what is taken from it."""

    lemma: "Theorem"
    instance: z3.BoolRef | None = None  # None where only a written step uses the lemma


@dataclass(frozen=True)
class Theorem:
    """Whatever values meet all the assumptions also meet the conclusion.

    Use no floats, powers, `AtMost`, `PbEq`, or empty `And` or `Or`: other solvers must be able to
    read the text. Divide only by what is assumed to be non-zero.
    """

    name: str  # the stem of its .smt2 file
    statement: str  # what it says, as a reader of the report should see it
    assumptions: Sequence[z3.BoolRef]
    conclusion: z3.BoolRef
    logic: str = "ALL"
    uses: Sequence[Use] = ()
    written: Sequence[str] = ()  # steps between this and a claim that no machine checks
    model: Counting | None = None  # which describes the plays that the assumptions speak of
    past: Sequence[z3.BoolRef] = ()  # a failure just past the constant, which the model must allow
    shows: z3.BoolRef | None = None  # what an induction gives; otherwise the statement itself

    @property
    def premises(self) -> list[z3.BoolRef]:
        return [*self.assumptions, *(u.instance for u in self.uses if u.instance is not None)]

    def at(self, **values: z3.ArithRef | int) -> Use:
        """Cite this theorem, with terms for some of its integers."""
        shown = self.shows
        if shown is None:
            shown = z3.Implies(z3.And(*self.assumptions or [True]), self.conclusion)
        terms = ((z3.Int(name), z3.IntSort().cast(value)) for name, value in values.items())
        return Use(self, z3.substitute(shown, *terms))

    def negation(self) -> str:
        """SMT-LIB text that is unsatisfiable exactly when the theorem holds."""
        return self._negation

    @cached_property
    def _negation(self) -> str:
        comment = f"; {self.name}: {self.statement}\n; unsat means that the statement holds\n"
        return comment + smtlib([*self.premises, z3.Not(self.conclusion)], self.logic)


def smtlib(formulas: Sequence[z3.BoolRef], logic: str = "ALL") -> str:
    printer = z3.Tactic("skip").solver()  # a real solver takes longer to set up than to print
    printer.add(*formulas)
    return f"(set-logic {logic})\n{_standard(printer.sexpr())}(check-sat)\n"


def _standard(text: str) -> str:
    """z3 prints `(and x)`, but SMT-LIB wants two or more arguments: leave just x."""
    lists: list[list[str]] = [[]]  # those still open; each item keeps the space before it
    for token in re.findall(r"\s*(?:[()]|[^\s()]+)", text):
        if token.endswith("("):
            lists.append([token])
        elif token.endswith(")"):
            start, *items = lists.pop()
            lone = len(items) == 2 and items[0] in ("and", "or", "+", "*")
            whole = start[:-1] + items[1].lstrip() if lone else "".join([start, *items, token])
            lists[-1].append(whole)
        else:
            lists[-1].append(token)
    return "".join(lists[0]) + "\n"
