"""Counterexamples to two steps in the proof of Theorem 2."""

from fractions import Fraction
from math import ceil

from paircheck_models.game import Game, deduced, fits, outcomes
from paircheck_proofs.certificates.formats import Document, load_people, load_round, require
from paircheck_proofs.certificates.refutations import bounded


def inequality(values: Document) -> str:
    n = bounded(values, "n", 2, 10**9)
    m = bounded(values, "m", 2, n)
    chance, stated = Fraction(2 * (m - 1), n), Fraction(m, 2 * n)
    require(chance >= stated, "(m − 1)/(n/2) is below ε/2")
    return f"For n = {n} and m = {m}, (m − 1)/(n/2) = {chance}, which is not below ε/2 = {stated}."


def uniform(values: Document) -> str:
    n = bounded(values, "n", 2, 12)
    game = Game(n, bounded(values, "m", 2, n))
    require(ceil(Fraction(n, 2 * game.m)) >= 2, "round two is not among the first 1/(2ε) rounds")
    slackers = frozenset(load_people(values.get("slackers"), '"slackers"'))
    require(game.allows(slackers), f'"slackers" breaks the promise ({game})')
    tests = load_round(n, values.get("tests"))
    history = (outcomes(tests, slackers),)
    require(all(passed for _, _, passed in history[0]), "a test fails")
    require(len(deduced(game, history).unknown(n)) == n, "someone is identified")
    fitting = [others for others in game.slacker_sets() if fits(history, others)]
    chances = [Fraction(sum(x in s for s in fitting), game.m * len(fitting)) for x in range(n)]
    most, least = max(chances), min(chances)
    require(most > least, "everyone is equally likely to be the chosen slacker")
    return (
        f"With n = {n} and m = {game.m}, let round one test "
        f"{' and '.join(f'{a}–{b}' for a, b in tests)}, and let every test pass. Nobody is "
        f"identified, yet the chosen slacker is person {chances.index(most)} with chance {most} "
        f"and person {chances.index(least)} with chance {least}."
    )


CHECKS = {"adaptive-bound.inequality": inequality, "adaptive-bound.uniform": uniform}
