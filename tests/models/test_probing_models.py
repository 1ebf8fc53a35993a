"""The SAT and SMT models of §4 against the rule itself, over tie-breaks of every kind."""

import random
from dataclasses import replace
from functools import cache

import pytest
from pysat.solvers import Solver

from paircheck_models import sat
from paircheck_models.game import Game, outcomes
from paircheck_models.graphs import components, graph_of
from paircheck_models.pairing import in_pairs
from paircheck_models.play import Play
from paircheck_models.sat.encoding import Instance, Unsupported
from paircheck_models.sat.formula import TRUE, Formula
from paircheck_models.sat.probing_rounds import DOUBLE_COUNTING, ProbingRounds
from paircheck_models.strategies import built_in, probing
from paircheck_models.view import view_of
from paircheck_proofs.claims.many.checks import COUNTING_MODELS
from paircheck_proofs.engines import sat as sat_engine
from paircheck_proofs.engines import smt

GROUPS = "groups-of-four"


@cache
def every_round(people):
    if len(people) < 2:
        return [()]
    a, rest = people[0], people[1:]
    paired = [((a, b), *r) for b in rest for r in every_round(tuple(x for x in rest if x != b))]
    return [*every_round(rest), *paired]


@cache
def allowed_rounds(name, view):
    allows = built_in(name).allows
    return [tests for tests in every_round(tuple(range(view.n))) if allows(view, tests)]


def longest_loss(name, game, most):
    """The most rounds, up to `most`, that leave someone unknown, by trying all the rule allows."""
    # Probing treats all people alike, so one slacker set stands for all.
    sets = [frozenset(range(game.m))] if name == "probing" else game.slacker_sets()
    waiting, seen, longest = [(slackers, ()) for slackers in sets], set(), 0
    while waiting and longest < most:
        slackers, history = waiting.pop()
        view = view_of(game, history)
        key = slackers, view.round, view.unknown, view.passed  # only who has met matters
        if view.unknown and key not in seen:
            seen.add(key)
            longest = max(longest, view.round)
            rounds = allowed_rounds(name, replace(view, _history=None))
            waiting += [(slackers, (*history, outcomes(tests, slackers))) for tests in rounds]
    return longest


def random_play(name, game, rounds, rng):
    """Any tie-break, with needless tests of known people too."""
    slackers, history = frozenset(rng.sample(range(game.n), rng.choice(game.sizes))), ()
    for played in range(rounds):
        view = view_of(game, history)
        if name == GROUPS and played < 3:
            tests = built_in(name).next_round(view)
        else:
            probers, unknown = (rng.sample(x, len(x)) for x in (view.slackers, view.unknown))
            rest = [*unknown[len(probers) :], *view.workers, *probers[len(unknown) :]]
            tests = (*zip(probers, unknown, strict=False), *in_pairs(rest))
        assert built_in(name).allows(view, tests)
        history += (outcomes(tests, slackers),)
    return Play(game, slackers, history)


def solver_for(encoding, without=None):
    groups = encoding.formula.groups.items()
    clauses = [clause for meaning, group in groups if meaning != without for clause in group]
    return Solver(name=sat_engine.SOLVER, bootstrap_with=clauses)


def can_lose(encoding, without=None):
    with solver_for(encoding, without) as solver:
        return solver.solve(assumptions=[encoding.goal])


@pytest.mark.parametrize(("name", "top", "most"), [("probing", 8, 4), (GROUPS, 7, 5)])
def test_the_sat_model_is_satisfiable_exactly_when_a_tie_break_loses(name, top, most):
    verdicts = set()
    for n in range(2, top + 1):
        for m in range(2, n + 1):
            game = Game(n, m)
            longest = longest_loss(name, game, most)
            for rounds in range(most + 1):
                verdict = can_lose(sat.encode(Instance(name, game, rounds)))
                assert verdict == (rounds <= longest), (game, rounds)
                verdicts.add(verdict)
    assert verdicts == {False, True}


@pytest.mark.parametrize("name", ["probing", GROUPS])
@pytest.mark.parametrize("n", [7, 12, 17, 22])
def test_both_models_allow_random_tie_breaks(name, n):
    game, rng = Game(n, 2, exact=False), random.Random(n)
    plays = [random_play(name, game, 5, rng) for _ in range(100)]
    assert {bool(play.unknown) for play in plays} == {False, True}
    assert sat_engine.admit(Instance(name, game, 5), plays) == 100
    model = COUNTING_MODELS[name]
    assert smt.admit(name, model.model(5), map(model.counts, plays)) > 10


@pytest.mark.parametrize(("name", "played"), [("probing", 0), ("probing", 1), (GROUPS, 3)])
def test_a_pinned_round_is_satisfiable_exactly_when_the_rule_allows_it(name, played):
    game, rng = Game(7, 2, exact=False), random.Random(0)
    encoding = sat.encode(Instance(name, game, played + 1))
    with solver_for(encoding) as solver:
        for _ in range(8):
            start = random_play(name, game, played, rng)
            view = view_of(game, start.history)
            for tests in every_round(tuple(range(7))):
                history = (*start.history, outcomes(tests, start.slackers))
                pinned = encoding.pin(Play(game, start.slackers, history))
                assert solver.solve(assumptions=pinned) == probing.allows(view, tests)


def test_a_play_with_other_groups_cannot_be_pinned():
    game = Game(4, 2)
    encoding = sat.encode(Instance(GROUPS, game, 1))
    with solver_for(encoding) as solver:
        fitting = [
            tests
            for tests in every_round((0, 1, 2, 3))
            if solver.solve(assumptions=encoding.pin(Play.of(game, [0, 1], [tests])))
        ]
    assert fitting == [((0, 3), (1, 2))]


@pytest.mark.parametrize(("name", "n", "rounds"), [("probing", 8, 3), (GROUPS, 9, 5)])
def test_the_redundant_clauses_follow_from_the_others(name, n, rounds):
    encoding = sat.encode(Instance(name, Game(n, 2, exact=False), rounds))
    groups = dict(encoding.formula.groups)
    redundant = groups.pop(DOUBLE_COUNTING)
    used = {abs(x) for group in groups.values() for clause in group for x in clause}
    parities = {abs(x) for clause in redundant for x in clause} - used
    # A parity variable can be given a value exactly when its clauses' resolvents hold.
    consequences = [clause for clause in redundant if abs(clause[-1]) not in parities] + [
        (*odd[:-1], *even[:-1])
        for odd in redundant
        for even in redundant
        if odd[-1] in parities and even[-1] == -odd[-1]
    ]
    assert parities
    with solver_for(encoding, without=DOUBLE_COUNTING) as solver:
        assert solver.solve()
        for clause in consequences:
            assert not solver.solve(assumptions=[-x for x in clause])


@pytest.mark.parametrize("n", [6, 7, 8])
def test_renaming_people_changes_no_verdict(n):
    for m in range(2, n + 1):
        for rounds in (2, 3):
            instance, formula = Instance("probing", Game(n, m), rounds), Formula()
            named = ProbingRounds(instance, formula, (), formula.count, formula.count)
            assert can_lose(named, without=DOUBLE_COUNTING) == can_lose(sat.encode(instance))


def is_a_real_play(name, encoding, solution):
    play = encoding.decode(solution)
    for played, results in enumerate(play.history):
        tests = tuple((a, b) for a, b, _ in results)
        if len({x for test in tests for x in test}) < 2 * len(tests):
            return False
        if not built_in(name).allows(view_of(play.game, play.history[:played]), tests):
            return False
    return play.game.allows(play.slackers) and bool(play.unknown) == (encoding.goal in solution)


def solutions_replay(instance, without):
    encoding, rng = sat.encode(instance), random.Random(0)
    variables = range(2, encoding.formula.variable_count + 1)
    guesses = (
        [rng.choice((x, -x)) for x in (encoding.goal, *rng.sample(variables, 4))]
        for _ in range(400)
    )
    with solver_for(encoding, without) as solver:
        return all(
            is_a_real_play(instance.model, encoding, set(solver.get_model()))
            for guess in guesses
            if solver.solve(assumptions=[TRUE, *guess])
        )


def test_dropping_a_needed_clause_group_gives_solutions_that_do_not_replay():
    instance = Instance("probing", Game(7, 4), 3)
    groups = [meaning for meaning, group in sat.encode(instance).formula.groups.items() if group]
    harmless = [meaning for meaning in groups if solutions_replay(instance, without=meaning)]
    assert harmless == ["truth", DOUBLE_COUNTING]


def test_the_groups_model_needs_its_counters():
    instance = Instance(GROUPS, Game(9, 4), 5)
    assert solutions_replay(instance, without=None)
    assert not solutions_replay(instance, without="sets are counted in unary")


@pytest.mark.parametrize(("n", "m", "rounds"), [(14, 9, 3), (22, 13, 4)])
def test_a_tight_instance_has_a_checked_proof_and_one_more_worker_loses(n, m, rounds):
    assert sat_engine.solve(Instance("probing", Game(n, m, exact=False), rounds)).proof
    lost = sat_engine.solve(Instance("probing", Game(n, m - 1, exact=False), rounds)).play
    assert len(lost.slackers) == m - 1
    assert lost.unknown


def test_an_odd_probe_does_not_chain_the_other_pairs_together():
    game, slackers = Game(23, 13), frozenset(range(0, 20, 2)) | {20, 21, 22}
    history = (outcomes(in_pairs(range(22)), slackers),)
    history += (outcomes([(20, 22)], slackers),)
    view = view_of(game, history)
    tested = [*view.passed, *probing.next_round(view)]
    parts = components(graph_of(view.unknown, tested), view.unknown)
    assert len(view.slackers) == 3
    assert max(map(len, parts)) == 4


@pytest.mark.parametrize("name", ["probing", GROUPS])
def test_deduced_evidence_is_refused(name):
    with pytest.raises(Unsupported, match="witnessed evidence only"):
        sat.encode(Instance(name, Game(8, 6, deduced=True), 5))
