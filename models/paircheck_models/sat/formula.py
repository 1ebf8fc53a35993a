"""A formula in conjunctive normal form, with the few gates that the encodings need.

The gates are our own rather than a solver library's, so that the certificate checker can rebuild
a formula without importing a solver, and gets the same clauses in every release.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations
from typing import TypeVar

Clause = tuple[int, ...]
Table = Sequence[Sequence[int]]  # for each two people, a literal that says that they meet
Key = TypeVar("Key", bound=Hashable)

TRUE, FALSE = 1, -1
MAX_CLAUSES = 4_000_000


class TooLarge(Exception):
    """The formula would have more clauses than it was allowed."""


class Count:
    """How many of some literals are true, in unary."""

    def __init__(self, digits: Sequence[int]) -> None:
        self.digits = digits

    def at_least(self, k: int) -> int:
        return TRUE if k <= 0 else self.digits[k - 1] if k <= len(self.digits) else FALSE

    def at_most(self, k: int) -> int:
        return -self.at_least(k + 1)


class Formula:
    """Clauses in named groups. Variable 1 is always true, so constants are literals too."""

    def __init__(self, limit: int = MAX_CLAUSES) -> None:
        self.variable_count = 1
        self.groups: dict[str, list[Clause]] = {"truth": [(TRUE,)]}
        self._group = self.groups["truth"]
        self._room = limit

    @property
    def clauses(self) -> list[Clause]:
        return [clause for group in self.groups.values() for clause in group]

    def group(self, meaning: str) -> None:
        """Say what the clauses that follow mean."""
        self._group = self.groups.setdefault(meaning, [])

    def variable(self) -> int:
        self.variable_count += 1
        if self.variable_count > MAX_CLAUSES:
            raise TooLarge
        return self.variable_count

    def variables(self, keys: Iterable[Key]) -> dict[Key, int]:
        return {key: self.variable() for key in keys}

    def table(self, n: int) -> Table:
        pairs = self.variables(combinations(range(n), 2))
        return [[pairs.get((min(a, b), max(a, b)), FALSE) for b in range(n)] for a in range(n)]

    def add(self, *literals: int) -> None:
        """Require one of the literals. No clause is left empty: CaDiCaL would give no proof."""
        if TRUE in literals:
            return
        if FALSE in literals or len({*map(abs, literals)}) < len(literals):
            distinct = dict.fromkeys(literals)
            if any(-literal in distinct for literal in distinct):
                return
            literals = tuple([x for x in distinct if x != FALSE])
        self._room -= 1
        if self._room < 0:
            raise TooLarge
        self._group.append(literals or (FALSE,))

    def any_of(self, literals: Iterable[int]) -> int:
        """A literal that is true exactly when one of these is."""
        inputs = [x for x in dict.fromkeys(literals) if x != FALSE]
        if TRUE in inputs:
            return TRUE
        if len(inputs) <= 1:
            return inputs[0] if inputs else FALSE
        output = self.variable()
        self.add(-output, *inputs)
        self._room -= len(inputs)  # these clauses have no constant and no repeat for `add` to drop
        if self._room < 0:
            raise TooLarge
        self._group += [(-literal, output) for literal in inputs]
        return output

    def all_of(self, literals: Iterable[int]) -> int:
        """A literal that is true exactly when all of these are."""
        return -self.any_of(-literal for literal in literals)

    def at_most_one(self, literals: Iterable[int]) -> None:
        for first, second in combinations(literals, 2):
            self.add(-first, -second)

    def at_most(self, literals: Sequence[int], most: int, unless: Sequence[int] = ()) -> None:
        """By a running count that only rises, which is less to check than a totalizer."""
        reached = [TRUE, *[FALSE] * most]  # by k, true if at least k of the literals so far are
        for seen, literal in enumerate(literals, 1):
            self.add(-literal, -reached[most], *unless)
            before, reached = reached, reached.copy()
            for k in range(1, min(seen, most) + 1):
                reached[k] = self.variable()
                self.add(-before[k], reached[k])
                self.add(-literal, -before[k - 1], reached[k])

    def no_earlier(self, columns: Iterable[tuple[int, int]]) -> None:
        """In the first column whose two literals differ, the first literal is the true one."""
        same_so_far = TRUE
        for first, second in columns:
            self.add(-same_so_far, first, -second)
            same = self.variable()
            self.add(-same_so_far, first, same)
            self.add(-same_so_far, -second, same)
            same_so_far = same

    def count(self, literals: Iterable[int]) -> Count:
        """Count the true literals with a balanced tree of unary additions (a totalizer)."""
        inputs = [x for x in literals if x != FALSE]
        if len(inputs) <= 1:
            return Count(inputs)
        half = len(inputs) // 2
        return self.total(self.count(inputs[:half]), self.count(inputs[half:]))

    def total(self, left: Count, right: Count) -> Count:
        """The sum of two counts."""
        both = Count([self.variable() for _ in range(len(left.digits) + len(right.digits))])
        for i in range(len(left.digits) + 1):
            for j in range(len(right.digits) + 1):
                self.add(-left.at_least(i), -right.at_least(j), both.at_least(i + j))
                self.add(-left.at_most(i), -right.at_most(j), both.at_most(i + j))
        return both

    def between(self, count: Count, sizes: range) -> None:
        """Require the count to be one of these consecutive numbers."""
        self.add(count.at_least(sizes[0]))
        self.add(count.at_most(sizes[-1]))
