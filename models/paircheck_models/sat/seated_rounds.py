"""What the SAT models of `chains` and `squares` share: free rounds, on people seated in blocks.

Round one pairs 0 with 1, 2 with 3, and so on, and the pairs that fail come last. Round two's chains
are the first blocks of four, and its squares the next. This loses no play: the rules and the goal
treat all people alike, so any play can be renamed into this order, as `seated` does. Which known
slacker makes which probe has no variable, nor do tests of known people: neither changes what is
witnessed.
"""

from collections.abc import Iterator, Sequence, Set
from itertools import combinations, pairwise
from typing import NamedTuple

from paircheck_models.game import History, outcomes, witnessed
from paircheck_models.pairing import in_pairs, same_tests
from paircheck_models.play import Play
from paircheck_models.sat import people
from paircheck_models.sat.encoding import Encoding, Instance, Unsupported
from paircheck_models.sat.formula import FALSE, TRUE, Count, Formula
from paircheck_models.sat.people import Meetings
from paircheck_models.strategies import chains
from paircheck_models.view import view_of

PROBES_WITNESS = "redundant: each probe witnesses someone, and known slackers stay known"


class Block(NamedTuple):
    people: range  # a, b, c and d
    passed: int  # both of its pairs passed round one
    chained: int  # and two known slackers are left for it


class Position(NamedTuple):
    met: Meetings  # in any round so far
    known: Sequence[int]
    slackers: Count  # those known
    unknown: Count


class Choices(NamedTuple):
    """A round's literals."""

    before: Position
    just_probes: int
    probed: Sequence[int]
    meet: Meetings  # unknown people only
    paired: Sequence[int]
    idle: Sequence[int]  # unknown, and in no test
    all_probing: int  # every known slacker probes


class SeatedRounds:
    """Round one, and then a round for each call of `next_round`."""

    def __init__(self, instance: Instance, formula: Formula, deadline: int) -> None:
        if instance.game.deduced:
            raise Unsupported(f"the SAT model of {instance.model} covers witnessed evidence only")
        self.game, self.formula, self.deadline = instance.game, formula, deadline
        self.people = range(self.game.n)
        self.slacker = people.slacker_set(formula, self.game)
        self.opening = [in_pairs(self.people)][: instance.rounds]
        self.rounds: list[Choices] = []
        met = people.fixed(test for tests in self.opening for test in tests)
        self.position = self._position(met)

        formula.group("the pairs that fail round one come last")
        failed = [formula.all_of([self.slacker[a], self.slacker[b]]) for a, b in met]
        for earlier, later in pairwise(failed):
            formula.add(-earlier, later)
        self.blocks = []
        for j in range(len(failed) // 2):
            # Block j gets the slackers of the j-th pair from the end, if that failed.
            passed = -failed[2 * j + 1]
            chained = formula.all_of([passed, failed[-1 - j]])
            self.blocks.append(Block(self.people[4 * j : 4 * j + 4], passed, chained))

    def next_round(self) -> Choices:
        """Any legal round, which follows the probing rule if the strategy just probes."""
        formula, just_probes = self.formula, self._just_probes()
        met, known, slackers, _ = self.position

        formula.group("an unknown person is in at most one test")
        probed = [formula.variable() for _ in self.people]
        meet = formula.variables(combinations(self.people, 2))
        paired, idle = [], []
        for x in self.people:
            tests = [literal for _, literal in self.around(x, meet)]
            formula.at_most_one(tests)
            paired.append(formula.any_of(tests))
            formula.at_most_one([known[x], probed[x], paired[x]])
            idle.append(-formula.any_of([known[x], probed[x], paired[x]]))

        formula.group("each probe takes a known slacker")
        probes, sizes = formula.count(probed), range(1, self.game.n + 1)
        for k in sizes:
            formula.add(-probes.at_least(k), slackers.at_least(k))
        spare = (formula.all_of([slackers.at_least(k), -probes.at_least(k)]) for k in sizes)
        all_probing = -formula.any_of(spare)

        formula.group("probing uses every known slacker, or else probes everyone unknown")
        for x in self.people:
            formula.add(-just_probes, all_probing, known[x], probed[x])
        formula.group("probing pairs the others, but for an odd one out")
        formula.at_most_one([formula.all_of([just_probes, x]) for x in idle])

        this = Choices(self.position, just_probes, probed, meet, paired, idle, all_probing)
        self.rounds.append(this)
        formula.group("a pair has met if it did so in this round or before")
        met = {pair: formula.any_of([met.get(pair, FALSE), meet[pair]]) for pair in meet}
        self.position = self._position(met)
        self._shortcut(this, self.position)
        return this

    def link_blocks(self, this: Choices, closed: Sequence[int]) -> None:
        """Round two, unless it just probes: the chains, these squares, and nothing else."""
        self.formula.group("round two makes the chains and squares")
        wanted = {}
        for block, square in zip(self.blocks, closed, strict=True):
            a, b, c, d = block.people
            wanted[this.probed[a]] = wanted[this.probed[d]] = block.chained
            wanted[this.meet[b, c]] = self.formula.any_of([block.chained, square])
            wanted[this.meet[a, d]] = square
        for test in [*this.probed, *this.meet.values()]:
            self.formula.add(this.just_probes, -test, wanted.get(test, FALSE))
            self.formula.add(this.just_probes, test, -wanted.get(test, FALSE))

    def around(self, x: int, meetings: Meetings) -> Iterator[tuple[int, int]]:
        """Everyone else, each with the literal that says whether they meet x."""
        return ((y, meetings.get((min(x, y), max(x, y)), FALSE)) for y in self.people if y != x)

    def encoding(self) -> Encoding:
        return Encoding(self.formula, self.position.unknown.at_least(1), self._decode, self._pin)

    def _position(self, met: Meetings) -> Position:
        # One extra slacker, witnessed by a second, stands for whoever makes a probe.
        formula, n = self.formula, self.game.n
        probes = [{(x, n): this.probed[x] for x in self.people} for this in self.rounds]
        meetings = [met, {(n, n + 1): TRUE}, *probes]
        known = people.witnessed(formula, [*self.slacker, TRUE, TRUE], meetings)[:n]
        formula.group("known slackers and unknown people are counted")
        slackers = formula.count(formula.all_of([known[x], self.slacker[x]]) for x in self.people)
        return Position(met, known, slackers, formula.count(-x for x in known))

    def _shortcut(self, this: Choices, after: Position) -> None:
        """True in every play, so no solution is lost; a solver would find it case by case."""
        before, sizes = this.before, range(self.game.n + 1)
        self.formula.group(PROBES_WITNESS)
        for s in sizes:
            enough = before.slackers.at_least(s)
            self.formula.add(-enough, after.slackers.at_least(s))
            for left in sizes:
                few = before.unknown.at_most(left + s)
                self.formula.add(-this.just_probes, -enough, -few, after.unknown.at_most(left))

    def _just_probes(self) -> int:
        formula, left = self.formula, self.deadline - 1 - len(self.rounds)
        if left <= 1:
            return TRUE
        formula.group("a round just probes if that will finish in time")
        _, _, slackers, unknown = self.position
        return formula.any_of(
            formula.all_of([slackers.at_least(k), unknown.at_most(left * k)])
            for k in range(self.game.n + 1)
        )

    def _decode(self, solution: Set[int]) -> Play:
        slackers = people.true_people(self.slacker, solution)
        history: History = tuple(outcomes(tests, slackers) for tests in self.opening)
        for this in self.rounds:
            probed = sorted(people.true_people(this.probed, solution))
            probes = zip(sorted(witnessed(history).slackers), probed, strict=False)
            pairs = (pair for pair, literal in this.meet.items() if literal in solution)
            history += (outcomes([*probes, *pairs], slackers),)
        return Play(self.game, slackers, history)

    def _pin(self, play: Play) -> list[int]:
        play = seated(play)
        rounds = [tuple((a, b) for a, b, _ in tests) for tests in play.history]
        if not all(map(same_tests, rounds, self.opening)):
            return [FALSE]
        literals = people.pin_people(self.slacker, play.slackers)
        for played, this in zip(range(1, len(rounds)), self.rounds, strict=False):
            tests = chains.sort_tests(view_of(self.game, play.history[:played]), rounds[played])
            literals += people.pin_people(this.probed, tests.probed)
            literals += [x if tests.met.get(a) == b else -x for (a, b), x in this.meet.items()]
        return literals


def seated(play: Play) -> Play:
    """The same play, renamed: chains, squares, other passed pairs, failed pairs, the odd one."""
    rounds = [tuple((a, b) for a, b, _ in tests) for tests in play.history]
    first, second, *_ = [*rounds, (), ()]
    view = view_of(play.game, play.history[:1])
    mate, (probed, met, _) = chains.partners(view.passed), chains.sort_tests(view, second)
    links = [(mate[b], b, c, mate[c]) for b, c in met.items() if b in mate and c in mate]
    groups: list[Sequence[int]] = [link for link in links if {link[0], link[3]} <= probed]
    groups += [link for link in links if met.get(link[0]) == link[3]]
    groups += [*view.passed, *first, range(play.game.n)]
    place = {x: i for i, x in enumerate(dict.fromkeys(x for group in groups for x in group))}
    renamed = ([(place[a], place[b]) for a, b in tests] for tests in rounds)
    return Play.of(play.game, (place[x] for x in play.slackers), renamed)
