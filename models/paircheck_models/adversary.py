"""An adversary that beats every strategy past a threshold. See docs/new-optimality.md.

It never commits to a slacker set until the end. It answers each round from a set that fits all
its earlier answers, and keeps so many people away from every exposed slacker that the last round
must miss some of them.
"""

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace

from paircheck_models.errors import Fault, InputError
from paircheck_models.game import Game, History, Pair, Round, fits, outcomes
from paircheck_models.graphs import graph_of
from paircheck_models.pairing import in_pairs
from paircheck_models.play import Play
from paircheck_models.thresholds import ROUNDS, Threshold
from paircheck_models.view import Strategy, ask, view_of


@dataclass(frozen=True)
class Roles:
    """The core, as the adversary has cast it. Everyone outside the core is a worker."""

    shown: frozenset[int]  # slackers given away in the fight's first round
    suspects: frozenset[int]  # the members of the pairs that passed it
    dark: frozenset[int]  # one suspect from each pair: the slacker, for now
    probed: frozenset[int]  # suspects who met a shown slacker in its second round

    @property
    def slackers(self) -> frozenset[int]:
        return self.shown | self.dark


@dataclass(frozen=True)
class Ending:
    roles: Roles
    missed: frozenset[int]  # suspects who never met an exposed slacker
    targets: tuple[int, ...]  # a slacker who met only workers, and the twin's stand-in for them
    spent: int  # spare workers that this took
    slackers: frozenset[int]

    @property
    def twin(self) -> frozenset[int] | None:
        return self.slackers.symmetric_difference(self.targets) if self.targets[1:] else None


def defeat(strategy: Strategy, game: Game, rounds: int) -> Play:
    """A play of this many rounds in which the strategy leaves someone unidentified."""
    if rounds not in ROUNDS:
        raise InputError(f"the adversary plays {ROUNDS[0]} to {ROUNDS[-1]} rounds, not {rounds}")
    threshold = Threshold(rounds, game.deduced)
    if replace(game, exact=True) not in threshold.games(game.n):
        raise InputError(f"to last {rounds} rounds the adversary needs m ≥ 2 and {threshold}")
    history: History = ()
    while len(history) < rounds - 1:
        history = answer(game, rounds, history, ask(strategy, view_of(game, history)))
    return finish(game, history, ask(strategy, view_of(game, history)))


def answer(game: Game, rounds: int, history: History, tests: Round) -> History:
    """The history once a round other than the last is answered."""
    threshold = Threshold(rounds, game.deduced)
    if len(history) < threshold.stalling:
        return (*history, outcomes(tests, frozenset()))
    roles = cast(game, threshold, [*rounds_of(history), tests])
    return (*history, outcomes(tests, roles.slackers))


def finish(game: Game, history: History, tests: Round) -> Play:
    """The lost play, once the last round is answered."""
    end = ending(game, [*rounds_of(history), tests])
    if not fits(history, end.slackers):
        raise Fault(f"the adversary contradicts its own answers ({game})")
    return Play(game, end.slackers, (*history, outcomes(tests, end.slackers)), end.twin)


def cast(game: Game, threshold: Threshold, played: Sequence[Round]) -> Roles:
    """The roles after these rounds, of which at least one belongs to the fight."""
    people = strangers(game.n, *played[:2]) if threshold.stalling else range(game.n)
    core = people[: threshold.fight.core(game.m)]
    first, second, *_ = *played[threshold.stalling :], ()
    pairs = _pair_up(core, first)[: threshold.fight.pairs(game.m)]
    return colour(pairs, frozenset(core).difference(*pairs), second)


def colour(pairs: Round, shown: frozenset[int], second: Round) -> Roles:
    """Of two opposite ways to alternate, take one that has at most half the probes fail."""
    suspects = frozenset(x for pair in pairs for x in pair)
    dark = _alternate(pairs, second)
    probed = suspects & _partners(shown, [second])
    if len(probed & dark) > len(probed - dark):
        dark = suspects - dark
    return Roles(shown, suspects, dark, probed)


def ending(game: Game, played: Sequence[Round]) -> Ending:
    """The slacker set that the adversary settles on, having seen every round."""
    threshold = Threshold(len(played), game.deduced)
    fight, contested = threshold.fight, played[threshold.stalling :]
    roles = cast(game, threshold, played)
    # Nobody can follow up a probe made in the last round.
    exposed = roles.shown | (roles.probed & roles.dark) if fight.rounds == 3 else roles.shown
    missed = roles.suspects - _partners(exposed, contested)
    if len(missed) < fight.targets:
        raise Fault(f"the adversary has too few people left to hide among ({game})")

    together = next((test for test in played[-1] if missed.issuperset(test)), None)
    candidates = sorted(together or missed, key=lambda x: (x not in roles.dark, x))
    x, *others = targets = tuple(candidates[: fight.targets])
    slackers = roles.slackers.difference(_partners(set(targets), contested), others) | {x}
    spent = len(roles.slackers) - len(slackers)
    # Spare workers that are left over replace slackers who have failed no test yet.
    kept = [x, *exposed, *sorted(slackers - exposed - {x})][: game.m]
    return Ending(roles, missed, targets, spent, frozenset(kept))


def strangers(n: int, first: Round, second: Round) -> list[int]:
    """⌈n/2⌉ people, no two of whom met in these rounds. For odd n, a dummy joins the other half."""
    everyone = range(n + n % 2)
    half = _alternate(_pair_up(everyone, first), second)
    return sorted(set(everyone) - half if n in half else half)


def rounds_of(history: History) -> list[Round]:
    return [tuple((a, b) for a, b, _ in tests) for tests in history]


def _pair_up(people: Sequence[int], tests: Round) -> Round:
    """The tests among these people, and then made-up pairs of the others."""
    among = set(people)
    inside = [test for test in tests if among.issuperset(test)]
    return (*inside, *in_pairs(sorted(among.difference(*inside))))


def _alternate(pairs: Round, tests: Round) -> frozenset[int]:
    """Every other person along the paths and even cycles that the tests make of the pairs."""
    graph = graph_of((x for pair in pairs for x in pair), (*pairs, *tests))
    dark: dict[int, bool] = {}
    for start in graph:
        waiting = [(start, True)]
        for x, is_dark in waiting:
            if x not in dark:
                dark[x] = is_dark
                waiting += [(y, not is_dark) for y in graph[x]]
    return frozenset(x for x in dark if dark[x])


def _partners(people: Set[int], rounds: Iterable[Iterable[Pair]]) -> set[int]:
    met = [test for tests in rounds for test in tests]
    return {b for a, b in met if a in people} | {a for a, b in met if b in people}
