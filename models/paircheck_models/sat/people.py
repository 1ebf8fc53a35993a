"""The rules of the game as clauses, shared by the models that follow people through their tests."""

from collections.abc import Iterable, Mapping, Sequence, Set

from paircheck_models.game import Game, Pair
from paircheck_models.sat.formula import TRUE, Formula

# For each pair that can meet, a literal that says whether it does.
Meetings = Mapping[Pair, int]


def slacker_set(formula: Formula, game: Game) -> list[int]:
    """A variable a person, true for slackers."""
    slacker = [formula.variable() for _ in range(game.n)]
    formula.group("the slackers keep the promise")
    formula.between(formula.count(slacker), game.sizes)
    return slacker


def fixed(tests: Iterable[Pair]) -> dict[Pair, int]:
    return dict.fromkeys(tests, TRUE)


def witnessed(formula: Formula, slacker: Sequence[int], rounds: Iterable[Meetings]) -> list[int]:
    """For each person, a literal that says that these rounds witness them."""
    met: list[list[tuple[int, int]]] = [[] for _ in slacker]
    for meetings in rounds:
        for (a, b), meet in meetings.items():
            met[a].append((b, meet))
            met[b].append((a, meet))

    def has_met(x: int, kind: Sequence[int]) -> int:
        return formula.any_of(formula.all_of([meet, kind[y]]) for y, meet in met[x])

    people = range(len(slacker))
    formula.group("a slacker is witnessed by meeting a slacker")
    caught = [formula.all_of([slacker[x], has_met(x, slacker)]) for x in people]
    formula.group("anyone is witnessed by meeting a witnessed slacker")
    return [has_met(x, caught) for x in people]


def true_people(literals: Sequence[int], solution: Set[int]) -> frozenset[int]:
    return frozenset(x for x, literal in enumerate(literals) if literal in solution)


def pin_people(literals: Sequence[int], people: Set[int]) -> list[int]:
    return [literal if x in people else -literal for x, literal in enumerate(literals)]
