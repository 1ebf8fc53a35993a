"""The fewest rounds for each n and m, beside what the paper's strategies take."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game
from paircheck_models.strategies import built_in
from paircheck_proofs.certificates.formats import dump_game
from paircheck_proofs.claims.adaptive_bound.checks import paper_bound
from paircheck_proofs.engines import tree
from paircheck_proofs.engines.game_search.optimum import Optimum, solve
from paircheck_proofs.results import Finding, Method

# A tie goes to the earlier one.
PAPER = ("probing", "groups-of-four", "two-phase", "partners", "doubling", "round-robin")
MAX_PEOPLE_TO_SOLVE_TWICE = 10
MAX_PEOPLE_TO_SETTLE = 14
# Rounds tried in each larger game, which may then be left open. They cost more where SAT leads.
EFFORT = {2: 30_000, 3: 150_000, 4: 30_000}
MOST_EFFORT = 1_000_000


def tables(n: int, sizes: range) -> Finding:
    """Solve the games of n people with m in `sizes`, for both promises and kinds of evidence."""
    searched = dict(_solved(n, sizes))
    optima = {game: found for game, found in searched.items() if found.lower == found.upper}
    still_open = {game: found for game, found in searched.items() if game not in optima}
    paper = {m: best_of_paper(Game(n, m)) for m in sizes}
    rounds = {game: optimum.upper for game, optimum in optima.items()}
    compare(rounds, {Game(n, m): taken for m, (taken, _) in paper.items()})

    certified = sum(optimum.certified for optimum in optima.values())
    beaten = sum(searched[Game(n, m)].upper < paper[m][0] for m in sizes)
    which = f"m = {sizes[0]}" if len(sizes) == 1 else f"{sizes[0]} ≤ m ≤ {sizes[-1]}"
    scope = (
        f"n = {n}, {which}: {len(optima)} games solved, each with its strategy rechecked and "
        f"{certified} with an adversary too; the paper's best is beaten for {beaten} of these m"
    ) + f"; {len(still_open)} games are left open, with bounds" * bool(still_open)
    return Finding.confirmed(
        Method.GAME_SEARCH,
        scope,
        *(optimum.certificate for optimum in searched.values() if optimum.certificate),
        optima=[
            {
                **dump_game(game),
                "adaptive": True,
                "rounds": rounds[game],
                "certified": optimum.certified,
                "paper_bound": paper_bound(game),
            }
            for game, optimum in optima.items()
        ],
        open_games=[
            {**dump_game(game), "lower": found.lower, "upper": _enough(game, searched)}
            for game, found in still_open.items()
        ],
        paper_rounds=[
            {"n": n, "m": m, "strategy": name, "rounds": taken}
            for m, (taken, name) in paper.items()
        ],
    )


def best_of_paper(game: Game) -> tuple[int, str]:
    """The least worst case of the paper's executable strategies, and whose it is."""
    best = game.n + 1, ""
    for name in PAPER:
        coverage = tree.cover(built_in(name).next_round, game, best[0] - 1)
        if coverage.lost is None:
            best = coverage.worst, name
    return best


def compare(optima: Mapping[Game, int], paper: Mapping[Game, int]) -> None:
    """Where games are solved separately, each of these relations checks the search."""
    for game, rounds in optima.items():
        if not paper_bound(game) <= rounds <= paper.get(game, rounds):
            raise Fault(f"the optimum {rounds} for {game} is outside the paper's bounds")
        no_harder = [replace(game, exact=True), replace(game, deduced=True)]
        no_harder += [] if game.exact else [replace(game, m=game.m + 1)]
        for easier in no_harder:
            if optima.get(easier, 0) > rounds:
                raise Fault(f"the optimum for {easier} is above the one for {game}")


def _enough(game: Game, searched: Mapping[Game, Optimum]) -> int:
    """A strategy for "at least m" or for witnessed evidence serves for the other kind too."""
    kinds = product((game.exact, False), (game.deduced, False))
    return min(searched[Game(game.n, game.m, *kind)].upper for kind in kinds)


def _solved(n: int, sizes: range) -> Iterator[tuple[Game, Optimum]]:
    for m, deduced in product(sizes, (False, True)):
        needed = 0
        effort = math.inf if n <= MAX_PEOPLE_TO_SETTLE else EFFORT.get(m, MOST_EFFORT)
        for game in Game(n, m, True, deduced), Game(n, m, False, deduced):
            optimum = solve(game, needed=needed, effort=effort)
            if optimum.reason and n <= MAX_PEOPLE_TO_SETTLE:
                raise Undecided(f"{optimum.reason} ({game})")
            yield game, optimum
            if n > MAX_PEOPLE_TO_SOLVE_TWICE:
                needed = optimum.lower  # the adversary for "exactly m" serves for "at least m"
            if optimum.reason:
                effort = 0  # it would go on the same question again
