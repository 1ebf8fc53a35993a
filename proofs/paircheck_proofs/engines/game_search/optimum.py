"""The fewest rounds of any strategy, with a certificate that has been rechecked."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game
from paircheck_models.guarantees import guarantees
from paircheck_models.sat.encoding import file_stem
from paircheck_proofs.certificates import optima
from paircheck_proofs.certificates.formats import Certificate, dump_game, json_certificate
from paircheck_proofs.engines.counterexamples import rechecked
from paircheck_proofs.engines.game_search import certify, line_layers, line_sat, line_stints
from paircheck_proofs.engines.game_search.bounds import opening_bound
from paircheck_proofs.engines.game_search.line_formula import MAX_SLACKERS
from paircheck_proofs.engines.game_search.lines import ALONE, Workers, adopt
from paircheck_proofs.engines.game_search.search import Search

MAX_PEOPLE = optima.LIMITS["strategy"][0]
GLANCE = 1_000  # rounds tried in a quick look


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
    best = guarantees(game.n, game.m)[0]
    return best.rounds, best.strategy


def solve(
    game: Game,
    seconds: float = math.inf,
    needed: int = 0,
    *,
    effort: float = math.inf,
    workers: Workers = ALONE,
    built_in_will_do: bool = False,
) -> Optimum:
    """The optimum for 2 ≤ m ≤ n, or bounds on it if time runs out or n is too large.

    `needed` is a lower bound that the caller has already established. `effort` limits the rounds
    tried in the long search, and unlike `seconds` gives the same bounds on every run.
    """
    known = 0 if game.deduced and game.m == game.n else known_strategy(game)[0]
    lower = max(opening_bound(game) if known else 0, needed)
    if game.n > MAX_PEOPLE or (built_in_will_do and lower == known):
        too_many = f"the search stops at {MAX_PEOPLE} people"
        return Optimum(lower, known, reason=too_many if lower < known else None)
    search = Search(game)
    search.deadline = time.time() + seconds
    value = search.value(search.positions.start)
    value.lower = max(value.lower, lower)
    reason = _narrow(search, known - built_in_will_do, effort, workers)
    if value.lower > min(value.upper, known):
        raise Fault(f"for {game}, the search rules out a strategy that is known to work")
    if value.upper > known:
        return Optimum(value.lower, known, reason=reason if value.lower < known else None)
    search.budget, rounds, adversary = math.inf, int(value.upper), None
    if value.lower == rounds and certify.has_adversary(game):
        with suppress(Undecided):  # the optimum stands without it
            adversary = certify.adversary(search, rounds - 1)
    certificate = json_certificate(
        f"optimum-{file_stem(game)}",
        "optimum",
        game=dump_game(game),
        rounds=rounds,
        strategy=certify.strategy(search),
        adversary=adversary,
    )
    rechecked(certificate)
    return Optimum(value.lower, rounds, certificate, adversary is not None, reason)


def _narrow(search: Search, most: int, effort: float, workers: Workers) -> str | None:
    """Find the optimum if it is at most `most`, or say what stopped that.

    A win with a round to spare is found at once, while ruling one out may take hours. So if a
    glance from below does not settle the game, look from above before the long search.
    """
    value = search.value(search.positions.start)
    depth_first = partial(search.wins, search.positions.start)
    few = search.game.m <= MAX_SLACKERS
    glance = GLANCE // 5 if few and search.game.n > 10 else GLANCE  # SAT is quicker there

    def by_line(workers: Workers, rounds: int) -> None:
        if few or workers is not ALONE:
            line = (line_sat if few else line_stints).winning_line(search, rounds, workers)
        else:
            line = line_layers.winning_line(search, rounds)
        if line is None:
            value.lower = rounds + 1
        else:
            adopt(search, line, rounds)

    # How to decide, with what effort, and how many rounds to spare over the lower bound.
    stages: list[tuple[Callable[[int], object], float, int]] = [
        (depth_first, glance, 0),
        (depth_first, glance, most),
        (partial(by_line, ALONE) if few else depth_first, 3 * GLANCE, 4),
        (partial(by_line, workers), effort, 0),
    ]
    for decide, allowed, spare in stages:
        search.budget = search.tried + allowed
        try:
            while value.lower <= (highest := int(min(value.upper - 1, most))):
                decide(min(value.lower + spare, highest))
        except Undecided as error:
            reason = str(error)
        else:
            return None
    return reason
