from itertools import combinations, combinations_with_replacement, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

from paircheck_models import sat
from paircheck_models.chance.matchings import all_rounds
from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game, deduced, witnessed
from paircheck_models.play import Play
from paircheck_models.sat import any_schedule
from paircheck_models.sat.encoding import Instance
from paircheck_models.sat.formula import Formula
from paircheck_proofs.certificates import checker
from paircheck_proofs.engines import schedule_search as search


def games(n):
    return [Game(n, m, *kind) for m in range(2, n + 1) for kind in product((True, False), repeat=2)]


def by_definition(game, schedule):
    histories = (Play.of(game, who, schedule).history for who in game.slacker_sets())
    known = (
        deduced(game, history) if game.deduced else witnessed(history) for history in histories
    )
    return not any(people.unknown(game.n) for people in known)


def exists_by_brute_force(game, rounds):
    """An extra test never hurts, so maximum matchings are enough, and any one may come first."""
    first, *_ = matchings = list(all_rounds(game.n))
    if rounds == 0:
        return search.works(game, [])
    rests = combinations_with_replacement(matchings, rounds - 1)
    return any(search.works(game, [first, *rest]) for rest in rests)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_the_shortest_schedule_matches_brute_force(n):
    for game in games(n):
        schedule, proof = search.shortest(game)
        assert by_definition(game, schedule)
        assert (proof is None) == (not schedule)
        if proof:
            assert f"{len(schedule) - 1} rounds is unsatisfiable" in checker.check(proof)
            assert not exists_by_brute_force(game, len(schedule) - 1)


def test_known_optima():
    found = [len(search.shortest(Game(7, m, deduced=True))[0]) for m in range(2, 8)]
    assert found == [7, 4, 3, 2, 2, 0]


@pytest.mark.parametrize("n", range(2, 9))
def test_the_bounds_are_true(n):
    for game in games(n):
        assert len(search.simple_schedule(game)) == search.upper_bound(game)
        assert search.works(game, search.simple_schedule(game))
        if search.lower_bound(game):
            assert search.attempt(game, search.lower_bound(game) - 1).proof


@given(st.data())
def test_the_model_admits_any_schedule_and_judges_it_as_the_rules_do(data):
    n = data.draw(st.integers(3, 7))
    game = data.draw(st.sampled_from(games(n)))
    drawn = data.draw(st.lists(st.sampled_from(list(all_rounds(n))), max_size=n + 2))
    schedule = [tests[data.draw(st.integers(0, 1)) :] for tests in drawn]
    encoding = sat.encode(Instance("any-schedule", game, len(schedule)))
    pinned = encoding.pin(Play.of(game, range(game.m), schedule))
    with Solver(name="cadical195", bootstrap_with=encoding.formula.clauses) as solver:
        assert solver.solve(assumptions=pinned)
        judged = solver.solve(assumptions=[*pinned, encoding.goal])
    assert judged == search.works(game, schedule) == by_definition(game, schedule)


def test_breaking_symmetry_loses_no_graph_on_five_people():
    game, pairs = Game(5, 3, deduced=True), list(combinations(range(5), 2))
    encoding = sat.encode(Instance("any-schedule", game, 5))
    with Solver(name="cadical195", bootstrap_with=encoding.formula.clauses) as solver:
        for chosen in product((False, True), repeat=len(pairs)):
            schedule = [[pair] for pair, keep in zip(pairs, chosen, strict=True) if keep]
            pinned = encoding.pin(Play.of(game, range(3), schedule))
            assert solver.solve(assumptions=[*pinned, encoding.goal]) == search.works(
                game, schedule
            )


@pytest.mark.parametrize(
    ("group", "game", "rounds"),
    [
        ("a pair is tested when some round has it", Game(6, 2), 5),
        ("nobody is in two tests of a round", Game(8, 2), 7),
        ("everyone has enough partners", Game(6, 3), 3),
        ("no two sets of m slackers give the same outcomes", Game(6, 3, deduced=True), 2),
    ],
)
def test_a_dropped_clause_group_is_caught_by_the_replay(monkeypatch, group, game, rounds):
    def clauses(formula):
        assert formula.groups[group]
        return [clause for name, kept in formula.groups.items() if name != group for clause in kept]

    monkeypatch.setattr(Formula, "clauses", property(clauses))
    with pytest.raises(Fault, match="does not work"):
        search.attempt(game, rounds)


def test_a_model_that_forbids_too_much_is_caught(monkeypatch):
    monkeypatch.setattr(
        any_schedule, "_tell_sets_apart", lambda f, game, meets, works: f.add(-works)
    )
    with pytest.raises(Fault, match="one is known"):
        search.shortest(Game(6, 3, deduced=True))


def test_a_lower_bound_off_by_one_is_caught(monkeypatch):
    monkeypatch.setattr(search, "lower_bound", lambda game: 4)
    with pytest.raises(Fault, match="beats the lower bound"):
        search.shortest(Game(6, 3, deduced=True))


@pytest.mark.parametrize(
    ("game", "limit"),
    [
        (Game(10**9, 10**8), "24 people"),
        (Game(20, 2, exact=False), "100,000 slacker sets"),
        (Game(14, 7, deduced=True), "1,001 slacker sets"),
    ],
)
def test_hopeless_sizes_are_refused_but_still_have_bounds(game, limit):
    with pytest.raises(Undecided, match=limit):
        search.attempt(game, 3)
    assert 0 < search.lower_bound(game) <= search.upper_bound(game) <= game.n
