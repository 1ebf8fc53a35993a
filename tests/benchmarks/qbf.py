"""The game as a quantified Boolean formula, for a general-purpose solver such as DepQBF.

    ∃ round 1  ∀ who fails in it  ∃ round 2  …  ∃ last round  ∀ slackers  ∃ helper variables

The tester wins if everyone is identified, or if the slackers break the promise or do not give the
outcomes that the adversary announced. To be fair to the solver, the formula has O(rounds · n³)
clauses, round one is fixed by symmetry and has one outcome for each test, the last round's outcomes
are not announced, and helper variables are constrained only in the direction that is needed.
"""

from itertools import combinations, count

from paircheck_models.game import Game
from paircheck_models.pairing import in_pairs


def qdimacs(game: Game, rounds: int) -> str:
    """A formula that is true exactly when some strategy wins in `rounds` ≥ 1 rounds."""
    formula, people = _Formula(), range(game.n)
    played, announced = [], []
    for number in range(rounds):
        pairs = list(combinations(people, 2) if number else in_pairs(people))
        played.append(_round(formula, people, pairs, fixed=number == 0))
        if number < rounds - 1:
            speakers = people if number else [a for a, _ in pairs]
            announced.append(formula.quantify("a", speakers))
    sets = [formula.quantify("a", people) for _ in range(2 if game.deduced else 1)]

    excuses, meetings = [], []
    for slacks in sets:
        meets = [_meets_slacker(formula, tests, slacks) for tests in played]
        meetings.append(meets)
        excuses.append(_at_least(formula, game.n - game.m + 1, [-v for v in slacks.values()]))
        if game.exact:
            excuses.append(_at_least(formula, game.m + 1, list(slacks.values())))
        for fails, met in zip(announced, meets, strict=False):
            excuses += [_differ(formula, [fails[x]], [slacks[x], met[x]]) for x in fails]

    if game.deduced:  # the last round tells two sets apart, or they are the same set
        (one, other), (one_met, other_met) = sets, (meets[-1] for meets in meetings)
        excuses += [
            _differ(formula, [one[x], one_met[x]], [other[x], other_met[x]]) for x in people
        ]
        goals = [[sign * one[x], -sign * other[x]] for x in people for sign in (1, -1)]
    else:  # everyone is witnessed exactly when everyone has met a slacker
        goals = [[met[x] for met in meetings[0]] for x in people]
    excused = formula.helper()
    formula.clauses += [[-excused, *excuses], *([excused, *goal] for goal in goals)]
    return formula.text()


class _Formula:
    def __init__(self):
        self.blocks, self.clauses, self._numbers = [], [], count(1)

    def quantify(self, quantifier, names):
        """New innermost variables, by name."""
        variables = dict(zip(names, self._numbers, strict=False))
        if not self.blocks or self.blocks[-1][0] != quantifier:
            self.blocks.append([quantifier])
        self.blocks[-1] += variables.values()
        return variables

    def helper(self):
        return self.quantify("e", [0])[0]

    def text(self):
        rows = (" ".join(map(str, [*row, 0])) for row in [*self.blocks, *self.clauses])
        return "\n".join([f"p cnf {self.blocks[-1][-1]} {len(self.clauses)}", *rows, ""])


def _round(formula, people, pairs, fixed):
    """For each person, the variable for a test with each possible partner."""
    tests = {x: {} for x in people}
    for (a, b), tested in formula.quantify("e", pairs).items():
        tests[a][b] = tests[b][a] = tested
        formula.clauses += [[tested]] * fixed
    for x in people:
        formula.clauses += [[-u, -v] for u, v in combinations(tests[x].values(), 2)]
    return tests


def _meets_slacker(formula, tests, slacks):
    meets = formula.quantify("e", tests)
    for x, partners in tests.items():
        formula.clauses.append([-meets[x], *partners.values()])
        for y, tested in partners.items():
            formula.clauses += [[-tested, -slacks[y], meets[x]], [-tested, slacks[y], -meets[x]]]
    return meets


def _differ(formula, these, those):
    """A variable that can be true only if all literals hold in just one of the two lists."""
    differ = formula.helper()
    formula.clauses.append([-differ, *(-v for v in these + those)])
    formula.clauses += [[-differ, u, v] for u in these for v in those]
    return differ


def _at_least(formula, needed, literals):
    """A variable that can be true only if this many of the literals hold: a sequential counter."""
    never = formula.helper()
    formula.clauses.append([-never])
    before = {}
    for seen, literal in enumerate(literals, 1):
        now = formula.quantify("e", range(1, min(seen, needed) + 1))
        for total, reached in now.items():
            already = before.get(total, never)
            formula.clauses.append([-reached, already, literal])
            if total > 1:
                formula.clauses.append([-reached, before[total - 1]])
        before = now
    return before.get(needed, never)
