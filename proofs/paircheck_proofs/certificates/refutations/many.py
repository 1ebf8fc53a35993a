"""Plays of the probing rule that witness fewer slackers than §4.3 says."""

from fractions import Fraction

from paircheck_models.game import Game, witnessed
from paircheck_models.play import Play
from paircheck_models.strategies import probing
from paircheck_models.view import view_of
from paircheck_proofs.certificates.formats import Document, field, load_people, load_round, require
from paircheck_proofs.certificates.refutations import bounded


def second_count(values: Document) -> str:
    n, w, (first, second) = _slackers_witnessed(values, rounds=2)
    require(Fraction(w, n) > Fraction(5, 14), "w is not above 5n/14")
    require(first == n - 2 * w, "round one witnesses more than n − 2w slackers")
    stated = Fraction(2 * n, 13)
    require(second - first < stated, "round two adds at least 2n/13 slackers")
    return (
        f"With n = {n} and w = {w}, round one can witness {first} slackers and round two only "
        f"{second - first} more, which is fewer than 2n/13 = {stated}."
    )


def third_count(values: Document) -> str:
    n, w, (first, second, third) = _slackers_witnessed(values, rounds=3)
    stated = Fraction(9 * n, 23)
    require(third < stated, "at least 9n/23 slackers are witnessed")
    return (
        f"With n = {n} and w = {w}, the witnessed slackers can number {first}, {second} and "
        f"{third} after rounds one to three, and {third} is below 9n/23 = {stated}."
    )


def _slackers_witnessed(values: Document, rounds: int) -> tuple[int, int, list[int]]:
    """n, w and the running totals of a stored play that the 4-round scheme could make."""
    n = bounded(values, "n", 2, 1000)
    w = bounded(values, "w", 0, n)
    require(n % 2 == 0 and Fraction(w, n) <= Fraction(19, 46), "n is odd, or w is above 19n/46")
    game, slackers = Game(n, n - w), frozenset(load_people(values.get("slackers"), '"slackers"'))
    require(game.allows(slackers), f'"slackers" breaks the promise ({game})')
    stored = field(values, "tests", list)
    require(len(stored) == rounds, f"the play does not have {rounds} rounds")
    tests = [load_round(n, value) for value in stored]
    history = Play.of(game, slackers, tests).history
    for played in range(rounds):
        allowed = probing.allows(view_of(game, history[:played]), tests[played])
        require(allowed, f"probing does not allow round {played + 1}")
    return n, w, [len(witnessed(history[: played + 1]).slackers) for played in range(rounds)]


CHECKS = {
    "many.four-rounds-count": second_count,
    "many.four-rounds-total": third_count,
}
