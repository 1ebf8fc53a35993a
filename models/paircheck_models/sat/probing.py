"""Satisfiable exactly when some tie-break of `probing` leaves someone unwitnessed.

People stand in a row, slackers on the left and workers on the right. The sooner someone is
witnessed, the nearer they stand to their end of the row; within a round, those probed come first.
This loses no play: the rule and the goal treat all people alike, so any play can be renamed into
this order, as `in_order` does. Every set that the model counts then starts at one end of the row,
so its literals are already its size in unary.
"""

from collections.abc import Sequence
from itertools import pairwise

from paircheck_models.game import witnessed
from paircheck_models.play import Play
from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import Count, Formula
from paircheck_models.sat.probing_rounds import ProbingRounds


def encode(instance: Instance, formula: Formula) -> Encoding:
    def from_the_left(members: Sequence[int]) -> Count:
        formula.group("people stand in order of status, and of when they are witnessed")
        for nearer, further in pairwise(members):
            formula.add(-further, nearer)
        return Count(members)

    def from_the_right(members: Sequence[int]) -> Count:
        return from_the_left(members[::-1])

    model = ProbingRounds(instance, formula, (), from_the_left, from_the_right)
    return model.encoding(in_order)


def in_order(play: Play) -> Play:
    """The same play, with everyone renamed after their place in the row."""
    soonest: list[int] = []
    known = witnessed(())
    for played, tests in enumerate(play.history, 1):
        soonest += [x for a, b, _ in tests if known.slackers & {a, b} for x in (a, b)]
        known = witnessed(play.history[:played])
        soonest += sorted(known.slackers | known.workers)
    order = dict.fromkeys([*soonest, *range(play.game.n)])
    slackers = [x for x in order if x in play.slackers]
    workers = [x for x in order if x not in play.slackers]
    place = {x: i for i, x in enumerate([*slackers, *reversed(workers)])}
    rounds = ([(place[a], place[b]) for a, b, _ in tests] for tests in play.history)
    return Play.of(play.game, range(len(slackers)), rounds)
