import math
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, count, islice, product
from random import Random

import pytest

from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game, outcomes, witnessed
from paircheck_proofs.certificates import game_tree
from paircheck_proofs.engines.game_search import (
    bounds,
    line_layers,
    line_sat,
    line_stints,
    moves,
    optimum,
)
from paircheck_proofs.engines.game_search.chances import best_chances
from paircheck_proofs.engines.game_search.lines import Workers, adopt
from paircheck_proofs.engines.game_search.optimum import solve
from paircheck_proofs.engines.game_search.positions import Positions
from paircheck_proofs.engines.game_search.search import Search


def games(*sizes):
    kinds = list(product((True, False), repeat=2))
    return [Game(n, m, *kind) for n in sizes for m in range(2, n + 1) for kind in kinds]


def every_round(n):
    pairs = list(combinations(range(n), 2))
    chosen = (tests for size in range(n // 2, -1, -1) for tests in combinations(pairs, size))
    return [tests for tests in chosen if len(set(sum(tests, ()))) == 2 * len(tests)]


def by_definition(game):
    """Every round and every outcome: no symmetry, no dominance and no bounds."""
    sets = list(game.slacker_sets())
    every = [(*pair, passed) for pair in combinations(range(game.n), 2) for passed in (False, True)]
    # Sets of outcomes and of slacker sets are bit masks over those two lists.
    moves = []
    for tests in every_round(game.n):
        cases = Counter()
        for i, slackers in enumerate(sets):
            cases[sum(1 << every.index(outcome) for outcome in outcomes(tests, slackers))] += 1 << i
        ordered = sorted(cases.items(), key=lambda case: -case[1].bit_count())
        moves.append([(0 if game.deduced else outcome, giving) for outcome, giving in ordered])

    @cache
    def wins(seen, fitting, rounds):
        if rounds == 0 and game.deduced:
            return fitting.bit_count() == 1
        if rounds == 0:
            history = ([outcome for i, outcome in enumerate(every) if seen >> i & 1],)
            return not witnessed(history).unknown(game.n)
        for cases in moves:
            for outcome, giving in cases:
                if (left := fitting & giving) and not wins(seen | outcome, left, rounds - 1):
                    break
            else:
                return True
        return False

    return next(rounds for rounds in count() if wins(0, 2 ** len(sets) - 1, rounds))


@pytest.mark.parametrize("game", games(2, 3, 4, 5, 6), ids=str)
def test_the_search_agrees_with_the_definition(game):
    found = solve(game)
    assert found.lower == found.upper == by_definition(game)
    assert found.certified


@pytest.mark.parametrize("game", [game for game in games(7, 8) if game.m > 2], ids=str)
def test_pruning_changes_the_value_of_no_position(game):
    search = Search(game)
    positions = search.positions

    @cache
    def choices(position):
        plain = game_tree.Position.numbered(position.size, position.slackers, position.passed)
        rounds = game_tree.all_rounds(plain)
        return {tuple(map(positions.class_of, positions.successors(position, r))) for r in rounds}

    @cache
    def wins(position, rounds):
        if position.size == 0 or rounds == 0:
            return position.size == 0
        return any(all(wins(p, rounds - 1) for p in reached) for reached in choices(position))

    layer = {positions.start}
    for _ in range(4):
        for position in layer:
            assert [search.wins(position, r) for r in range(4)] == [
                wins(position, r) for r in range(4)
            ]
        layer = {p for position in layer for reached in choices(position) for p in reached}


@pytest.mark.parametrize(
    ("n", "deduced", "rounds"),
    [
        (7, False, [7, 5, 3, 3, 2, 2]),
        (7, True, [7, 4, 3, 2, 2, 0]),
        (10, False, [9, 6, 5, 4, 3, 3, 2, 2, 1]),
        (10, True, [9, 6, 4, 3, 3, 2, 2, 2, 0]),
    ],
)
def test_known_optima(n, deduced, rounds):
    found = [solve(Game(n, m, deduced=deduced)) for m in range(2, n + 1)]
    assert [each.lower for each in found] == [each.upper for each in found] == rounds
    assert all(each.certified for each in found)


LINE_GAMES = [game for game in games(5, 7, 8) if 3 <= game.m <= game.n - 2]
LINE_GAMES += [Game(6, 2), Game(7, 2, deduced=True), Game(9, 4), Game(10, 3)]


def strangers(calls, ordered):
    """As a cluster: three pieces under way, each in a new process, answering in any order."""
    random, pending = Random(0), []
    for call in calls:
        line_stints._kept.cache_clear()
        pending.append(call())
        if len(pending) == 3:
            yield pending.pop(random.randrange(3))


@pytest.mark.parametrize("game", LINE_GAMES, ids=str)
def test_the_searches_for_a_line_agree_with_the_depth_first_one(monkeypatch, game):
    monkeypatch.setattr(line_sat, "MAX_EASY_ODD", 13 if game.exact else 0)
    plain = Search(game)
    best = next(rounds for rounds in count() if plain.wins(plain.positions.start, rounds))
    workers = Workers(count=2 if game.exact else 1)
    finders = [
        line_layers.winning_line,
        partial(
            line_stints.winning_line,
            workers=Workers(2, strangers, stint=20 if game.n < 10 else 2000),
        ),
        partial(line_sat.winning_line, workers=workers),
    ]
    for winning_line in finders[: 2 + (game.m <= 4)]:
        search, fresh = Search(game), Search(game)
        search.value(search.positions.start).lower = best - 1
        assert winning_line(search, best - 1) is None
        search.value(search.positions.start).lower = best
        adopt(fresh, winning_line(search, best), best)
        assert fresh.value(fresh.positions.start).upper == best


@pytest.mark.parametrize(
    ("game", "best"), [(Game(11, 4, deduced=True), 5), (Game(12, 5, deduced=True), 4)], ids=str
)
def test_stints_repeat_little_and_settle_both_sides_of_the_optimum(game, best):
    alone, shared, workers = Search(game), Search(game), Workers(1, stint=50)
    assert line_layers.winning_line(alone, best - 1) is None
    assert line_stints.winning_line(shared, best - 1, workers) is None
    assert shared.tried < 2 * alone.tried
    adopt(Search(game), line_stints.winning_line(shared, best, workers), best)


def test_a_search_for_a_line_that_was_cut_short_leaves_no_round_struck_out():
    for budget in range(2, 30):
        search = Search(Game(7, 3))
        search.budget = budget
        with suppress(Undecided):
            line_layers.winning_line(search, 5)
        search.budget = math.inf
        assert line_layers.winning_line(search, 5)


def test_renumbering_the_rounds_that_are_left_changes_no_step(monkeypatch):
    def solved():
        search = Search(Game(10, 4))
        return search.wins(search.positions.start, 4), search.tried, search.notes.values

    plain = solved()
    monkeypatch.setattr(moves, "LONG", 0)
    monkeypatch.setattr(moves, "SPARSE", 2)
    assert solved() == plain


def test_a_line_that_does_not_win_is_not_adopted():
    with pytest.raises(Fault, match="does not win"):
        adopt(Search(Game(4, 2)), (((0, 1), (2, 3)), ((0, 2), (1, 3))), 2)


@pytest.mark.parametrize(
    ("game", "rounds", "certified"),
    [(Game(11, 3), 8, False), (Game(12, 6), 4, True), (Game(11, 6, False, True), 4, True)],
    ids=str,
)
def test_larger_optima(game, rounds, certified):
    found = solve(game)
    assert (found.lower, found.upper, found.certified) == (rounds, rounds, certified)


def test_the_opening_bound_is_the_searchs_own_first_bound():
    for game in games(*range(2, 12)):
        search = Search(game)
        assert bounds.opening_bound(game) == search.value(search.positions.start).lower


def test_out_of_time_the_bounds_still_hold():
    found = solve(Game(10, 3), seconds=0)
    assert found.lower < 6 < found.upper
    assert not found.certified


def test_a_search_cut_short_keeps_the_best_strategy_so_far(monkeypatch):
    monkeypatch.setattr(optimum, "GLANCE", 300)
    monkeypatch.setattr("paircheck_proofs.engines.game_search.search.MAX_POSITIONS", 1000)
    found = solve(Game(14, 5))
    assert found.lower <= 5 < found.upper < optimum.known_strategy(Game(14, 5))[0]
    assert found.certificate
    assert "positions" in found.reason


def test_two_slackers_are_settled_by_counting_at_any_size():
    for n, deduced in product((100, 101), (False, True)):
        found = solve(Game(n, 2, deduced=deduced))
        assert found.lower == found.upper == n - 1 + n % 2


def test_a_bound_off_by_one_is_caught(monkeypatch):
    true_seats = bounds.other_seats
    monkeypatch.setattr(bounds, "other_seats", lambda *where: true_seats(*where) + 1)
    with pytest.raises(Fault):
        solve(Game(7, 4))


def test_a_search_that_skips_an_outcome_is_caught(monkeypatch):
    successors = Positions.successors
    monkeypatch.setattr(Positions, "successors", lambda *move: islice(successors(*move), 2))
    with pytest.raises(Fault, match="no branch"):
        solve(Game(9, 4))


def test_a_false_built_in_bound_is_caught(monkeypatch):
    monkeypatch.setattr(optimum, "known_strategy", lambda game: (3, "partners"))
    with pytest.raises(Fault, match="known to work"):
        solve(Game(6, 3))


@pytest.mark.parametrize(("n", "m"), [(3, 2), (4, 2), (4, 3), (5, 2), (5, 3), (5, 4)])
def test_best_chances_agree_with_the_definition(n, m):
    @cache
    def won(fitting, rounds):
        if rounds == 0:
            return len(fitting) == 1
        return max(
            sum(
                won(frozenset(s for s in fitting if outcomes(tests, s) == outcome), rounds - 1)
                for outcome in {outcomes(tests, s) for s in fitting}
            )
            for tests in every_round(n)
        )

    sets, chances = frozenset(Game(n, m).slacker_sets()), best_chances(n, m)
    assert chances == [Fraction(won(sets, k), len(sets)) for k in range(len(chances))]
