"""Rounds of the probing rule as clauses: the solver picks who is probed and who meets whom.

Two things that `probing.allows` leaves open have no variables, because they change nobody's
evidence: which known slacker makes which probe, and tests that hold a known worker or two known
slackers.
"""

from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from itertools import combinations, product

from paircheck_models.game import History, Pair, Round, outcomes, witnessed
from paircheck_models.pairing import same_tests
from paircheck_models.play import Play
from paircheck_models.sat import people
from paircheck_models.sat.encoding import Encoding, Instance, Unsupported
from paircheck_models.sat.formula import FALSE, Count, Formula
from paircheck_models.sat.people import Meetings

DOUBLE_COUNTING = "redundant: what counting both ends of a round's pairs gives"

Counter = Callable[[Sequence[int]], Count]  # the size of a set, given as a literal a person


@dataclass(frozen=True)
class Group:
    """A set of people, and how many slackers and workers it holds."""

    holds: Sequence[int]
    slackers: Count
    workers: Count


class ProbingRounds:
    """Slackers who keep the promise, a fixed opening, and the probing rule in the rounds left.

    `count_slackers` is given a chain of sets of slackers: all of them, and those known or reached
    in each round. `count_workers` is likewise given a chain of sets of workers.
    """

    def __init__(
        self,
        instance: Instance,
        formula: Formula,
        opening: Sequence[Round],
        count_slackers: Counter,
        count_workers: Counter,
    ) -> None:
        if instance.game.deduced:
            raise Unsupported(f"the SAT model of {instance.model} covers witnessed evidence only")
        self.game, self.formula, self.opening = instance.game, formula, opening[: instance.rounds]
        self.count_slackers, self.count_workers = count_slackers, count_workers
        self.people = range(self.game.n)
        self.slacker = [formula.variable() for _ in self.people]
        self.slackers = count_slackers(self.slacker)
        formula.group("the slackers keep the promise")
        formula.between(self.slackers, self.game.sizes)

        self.met = people.fixed(_ordered(test) for tests in self.opening for test in tests)
        self.known = self._group(people.witnessed(formula, self.slacker, [self.met]))
        self.choices: list[tuple[list[int], Meetings]] = []  # each round's probed people and pairs
        for _ in range(instance.rounds - len(self.opening)):
            probed, reached = self._probe()
            meet = self._pair_the_rest(reached)
            self.choices.append((probed, meet))
            self.known = self._witness(reached, meet)
            self._double_count(reached)
        formula.group("the goal is that someone is not witnessed")
        self.goal = -formula.all_of(self.known.holds)

    def _group(self, holds: Sequence[int]) -> Group:
        self.formula.group("a set of people splits into its slackers and its workers")
        slackers = [self.formula.all_of([holds[x], self.slacker[x]]) for x in self.people]
        workers = [self.formula.all_of([holds[x], -self.slacker[x]]) for x in self.people]
        return Group(holds, self.count_slackers(slackers), self.count_workers(workers))

    def _probe(self) -> tuple[list[int], Group]:
        """Who is probed, and who is reached: either known already, or probed."""
        formula, known, n = self.formula, self.known, self.game.n
        probed = [formula.variable() for _ in self.people]
        formula.group("only unknown people are probed")
        for x in self.people:
            formula.add(-probed[x], -known.holds[x])
        reached = self._group([formula.any_of([known.holds[x], probed[x]]) for x in self.people])
        formula.group("there is one probe for each known slacker, or else everyone is reached")
        size = formula.total(reached.slackers, reached.workers)
        for s, w in product(range(n + 1), repeat=2):
            more = -known.slackers.at_least(s), -known.workers.at_least(w)
            fewer = -known.slackers.at_most(s), -known.workers.at_most(w)
            formula.add(*more, size.at_least(min(2 * s + w, n)))
            formula.add(*fewer, size.at_most(min(2 * s + w, n)))
        return probed, reached

    def _pair_the_rest(self, reached: Group) -> Meetings:
        formula = self.formula
        meet = formula.variables(combinations(self.people, 2))
        formula.group("those not reached are paired with each other, but for an odd one out")
        idle = []
        for x in self.people:
            tests = [meet[_ordered((x, y))] for y in self.people if y != x]
            formula.at_most_one([reached.holds[x], *tests])
            idle.append(-formula.any_of([reached.holds[x], *tests]))
        formula.at_most_one(idle)
        return meet

    def _witness(self, reached: Group, meet: Meetings) -> Group:
        formula = self.formula
        formula.group("a pair has met if it did so in this round or before")
        self.met = {pair: formula.any_of([self.met.get(pair, FALSE), meet[pair]]) for pair in meet}

        def reached_or_met(x: int, pairs: Meetings, kind: Sequence[int]) -> int:
            others = (y for y in self.people if y != x)
            ways = (formula.all_of([pairs[_ordered((x, y))], kind[y]]) for y in others)
            return formula.any_of([reached.holds[x], *ways])

        formula.group("a slacker is witnessed by a probe, or by meeting a slacker")
        caught = [
            formula.all_of([self.slacker[x], reached_or_met(x, meet, self.slacker)])
            for x in self.people
        ]
        formula.group("anyone is witnessed by a probe, or by having met a witnessed slacker")
        return self._group([reached_or_met(x, self.met, caught) for x in self.people])

    def _double_count(self, reached: Group) -> None:
        """Facts that hold in every play, so they remove no solution.

        The last two count both ends of a matching, which takes a solver exponentially many steps.
        Proofs lean on them, so `smt.probing.double_counting` derives all three for every n.
        """
        formula, known, n = self.formula, self.known, self.game.n
        formula.group(DOUBLE_COUNTING)
        # Everyone who was reached is now known.
        for k in range(n + 1):
            formula.add(-reached.slackers.at_least(k), known.slackers.at_least(k))
            formula.add(-reached.workers.at_least(k), known.workers.at_least(k))
        # The other newly known slackers met each other, so there is an even number of them.
        odd = formula.variable()
        for count, k in product((reached.slackers, known.slackers), range(n + 1)):
            formula.add(-count.at_least(k), -count.at_most(k), odd if k % 2 else -odd)
        # Each slacker who is still unknown, but for an odd one out, met a different worker who was
        # not reached: m − known slackers ≤ (n − m − reached workers) + 1.
        for m, w in product(range(n + 1), repeat=2):
            given = -self.slackers.at_least(m), -reached.workers.at_least(w)
            formula.add(*given, known.slackers.at_least(2 * m + w - n - 1))

    def encoding(self, renamed: Callable[[Play], Play] = lambda play: play) -> Encoding:
        opening = (people.fixed(map(_ordered, tests)) for tests in self.opening)
        meetings = [*opening, *(meet for _, meet in self.choices)]
        return Encoding(
            self.formula, self.goal, self.decode, lambda play: self.pin(renamed(play)), meetings
        )

    def decode(self, solution: Set[int]) -> Play:
        slackers = people.true_people(self.slacker, solution)
        history: History = tuple(outcomes(tests, slackers) for tests in self.opening)
        for probed, meet in self.choices:
            probers = sorted(witnessed(history).slackers)
            probes = zip(probers, sorted(people.true_people(probed, solution)), strict=False)
            pairs = (pair for pair, literal in meet.items() if literal in solution)
            history += (outcomes([*probes, *pairs], slackers),)
        return Play(self.game, slackers, history)

    def pin(self, play: Play) -> list[int]:
        rounds = [[_ordered((a, b)) for a, b, _ in tests] for tests in play.history]
        if not all(map(same_tests, rounds, self.opening)):
            return [FALSE]
        literals = people.pin_people(self.slacker, play.slackers)
        for played, (probed, meet) in zip(
            range(len(self.opening), len(rounds)), self.choices, strict=False
        ):
            known = witnessed(play.history[:played])
            unknown = set(known.unknown(self.game.n))
            probes = {x for test in rounds[played] if known.slackers & {*test} for x in test}
            pairs = {test for test in rounds[played] if unknown.issuperset(test)}
            literals += people.pin_people(probed, probes & unknown)
            literals += [literal if pair in pairs else -literal for pair, literal in meet.items()]
        return literals


def _ordered(pair: Pair) -> Pair:
    a, b = pair
    return (a, b) if a < b else (b, a)
