"""Counterexamples to §2.2."""

from collections import Counter
from fractions import Fraction

from paircheck_models.game import Game, witnessed
from paircheck_models.phases.bins import for_estimates
from paircheck_models.play import Play
from paircheck_proofs.certificates.formats import MAX_PEOPLE, Document, require
from paircheck_proofs.certificates.refutations import bounded

MAX_LEAK_PEOPLE = 16


def bins(values: Document) -> str:
    n, inverse = bounded(values, "n", 2, MAX_PEOPLE), 2 ** bounded(values, "stage", 1, 20)
    count, size = n // (2 * inverse), 2 * inverse
    require(count >= 1, "ε′n is less than 2")
    require(count * size < n, "the bins hold everyone")
    return (
        f"With n = {n} and ε′ = 1/{inverse}, the number of bins is ⌊ε′n/2⌋ = {count} and their "
        f"size is 2/ε′ = {size}, which leaves room for only {count * size} people."
    )


def oblivious(values: Document) -> str:
    """Person 0 is a slacker, and notes only whether the first stage has a phase two."""
    n = bounded(values, "n", 2, MAX_LEAK_PEOPLE)
    game = Game(n, bounded(values, "m", 2, n))
    first, *later = for_estimates(n)
    require(n % 4 == 0 and first.separable, "the first bins are not equal and separable bins of 4")
    require(later[0].size > first.size, "the next stage would look like phase two")
    rounds = [first.round(number) for number in range(first.length)]
    started: Counter[bool] = Counter()
    caught: Counter[bool] = Counter()
    for slackers in game.slacker_sets():
        if 0 in slackers:
            found = witnessed(Play.of(game, slackers, rounds).history).slackers
            started[len(found) >= first.count] += 1
            caught[len(found) >= first.count] += 0 in found
    require(len(started) == 2, "whether phase two starts is known in advance")
    before = Fraction(caught.total(), started.total())
    if_so, if_not = (Fraction(caught[starts], started[starts]) for starts in (True, False))
    require(if_so != before, "whether phase two starts reveals nothing")
    return (
        f"With n = {n} and m = {game.m}, a slacker is witnessed after the first phase one with "
        f"chance {before}. That becomes {if_so} if phase two follows, with {first.size - 1} "
        f"partners, and {if_not} if the next stage does, with {later[0].size - 1}."
    )


CHECKS = {"doubling.bins": bins, "doubling.oblivious": oblivious}
