"""The fewest rounds of any strategy, with a certificate that has been rechecked."""

import math
import time
from dataclasses import dataclass

from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game
from paircheck_models.phases.bins import ceiling
from paircheck_models.sat.encoding import file_stem
from paircheck_models.strategies import partners
from paircheck_proofs.certificates import optima
from paircheck_proofs.certificates.formats import Certificate, dump_game, json_certificate
from paircheck_proofs.engines.counterexamples import rechecked
from paircheck_proofs.engines.game_search import certify
from paircheck_proofs.engines.game_search.bounds import opening_bound
from paircheck_proofs.engines.game_search.search import Search

MAX_PEOPLE = optima.LIMITS["strategy"][0]
GLANCE = 5_000  # rounds tried in a quick look


@dataclass(frozen=True)
class Optimum:
    """No strategy takes fewer than `lower` rounds, and one takes `upper`."""

    lower: int
    upper: int
    certificate: Certificate | None = None  # holds that strategy; without it, see `known_strategy`
    certified: bool = False  # whether the certificate has an adversary too
    reason: str | None = None  # why the bounds do not meet


def known_strategy(game: Game) -> tuple[int, str]:
    """The fewest rounds that a built-in strategy is proved to need at most, and its name."""
    two_phase = 2 * ceiling(2 * game.n, game.m)
    return min((partners.length(game.n, game.m), "partners"), (two_phase, "two-phase"))


def solve(game: Game, seconds: float = math.inf, needed: int = 0) -> Optimum:
    """The optimum for 2 ≤ m ≤ n, or bounds on it if time runs out or n is too large.

    `needed` is a lower bound that the caller has already established.
    """
    known = 0 if game.deduced and game.m == game.n else known_strategy(game)[0]
    if game.n > MAX_PEOPLE:
        lower, too_many = opening_bound(game), f"the search stops at {MAX_PEOPLE} people"
        return Optimum(lower, known, reason=too_many if lower < known else None)
    search = Search(game)
    search.deadline = time.monotonic() + seconds
    value = search.value(search.positions.start)
    value.lower = max(value.lower, needed)
    reason = _narrow(search, known)
    if value.lower > min(value.upper, known):
        raise Fault(f"for {game}, the search rules out a strategy that is known to work")
    if value.upper > known:
        return Optimum(value.lower, known, reason=reason if value.lower < known else None)
    search.deadline = search.budget = math.inf  # what remains is small
    rounds = int(value.upper)
    certified = value.lower == rounds and certify.has_adversary(game)
    certificate = json_certificate(
        f"optimum-{file_stem(game)}",
        "optimum",
        game=dump_game(game),
        rounds=rounds,
        strategy=certify.strategy(search),
        adversary=certify.adversary(search, rounds - 1) if certified else None,
    )
    rechecked(certificate)
    return Optimum(value.lower, rounds, certificate, certified, reason)


def _narrow(search: Search, known: int) -> str | None:
    """Bring the bounds on the start together, or say what stopped that.

    A win with a round to spare is found at once, while ruling one out may take hours. So if a
    glance from below does not settle the game, look from above before the long search.
    """
    start = search.positions.start
    value = search.value(start)
    for effort, from_below in (GLANCE, True), (GLANCE, False), (math.inf, True):
        search.budget = search.tried + effort
        try:
            while value.lower <= (highest := int(min(value.upper - 1, known))):
                search.wins(start, value.lower if from_below else highest)
        except Undecided as error:
            reason = str(error)
        else:
            return None
    return reason
