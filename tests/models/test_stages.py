from itertools import combinations, permutations, product
from random import Random

import pytest

from paircheck_models.errors import Undecided
from paircheck_models.game import Game, witnessed
from paircheck_models.pairing import round_robins, same_tests
from paircheck_models.phases import seating, stages
from paircheck_models.phases.assignment import completions, draw
from paircheck_models.phases.bins import Bins, ceiling, for_slackers
from paircheck_models.phases.seating import opens_phase_two
from paircheck_models.play import Play, play
from paircheck_models.strategies import doubling, two_phase
from paircheck_models.view import view_of

BOUNDS = {two_phase: lambda n, m: 2 * ceiling(2 * n, m), doubling: lambda n, m: (12 * n - 1) // m}


def pairs(outcomes):
    return tuple((a, b) for a, b, _ in outcomes)


@pytest.mark.parametrize("strategy", BOUNDS)
@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("deduced", [True, False])
def test_plays_finish_in_time_and_follow_the_rule(strategy, exact, deduced):
    for n, m in [(2, 2), (3, 3), (5, 2), (6, 4), (7, 3), (7, 5)]:
        game = Game(n, m, exact, deduced)
        for slackers in game.slacker_sets():
            played = play(strategy.next_round, game, slackers, BOUNDS[strategy](n, m))
            assert not played.unknown
            for r, outcomes in enumerate(played.history):
                assert strategy.allows(view_of(game, played.history[:r]), pairs(outcomes))


@pytest.mark.parametrize("strategy", BOUNDS)
def test_a_thousand_people(strategy):
    slackers = frozenset(Random(0).sample(range(1001), 200))
    assert not play(
        strategy.next_round, Game(1001, 200), slackers, BOUNDS[strategy](1001, 200)
    ).unknown


def test_doubling_does_not_use_the_promise():
    slackers = frozenset({0, 5, 9, 10, 17})
    games = [Game(19, 5), Game(19, 2, exact=False)]
    first, second = (play(doubling.next_round, game, slackers, 99).history for game in games)
    assert first == second


def test_phase_two_plays_what_the_assignment_rule_draws():
    game, bins = Game(8, 6), for_slackers(8, 6)
    for slackers in game.slacker_sets():
        history = play(two_phase.next_round, game, slackers, 6).history
        new = draw(bins, witnessed(history[:3]).slackers, Random(stages.SEED))
        assert all(same_tests(pairs(o), round_robins(new, r)) for r, o in enumerate(history[3:]))


def test_the_rule_takes_other_assignments_but_not_other_rounds():
    game, bins = Game(6, 5), for_slackers(6, 5)
    assert not two_phase.allows(view_of(game, ()), ((0, 2), (1, 3), (4, 5)))
    view = view_of(game, Play.of(game, range(5), [bins.round(0)]).history)
    assert two_phase.allows(view, ((0, 2), (1, 4), (3, 5)))
    assert two_phase.allows(view, ((0, 5), (1, 3), (2, 4)))
    assert not two_phase.allows(view, ((0, 1), (2, 4), (3, 5)))
    assert not two_phase.allows(view, ())


def matchings(people):
    if not people:
        yield ()
        return
    first, *rest = people
    yield from matchings(rest)
    for other in rest:
        for tests in matchings([x for x in rest if x != other]):
            yield ((first, other), *tests)


def unordered(rounds):
    return tuple(frozenset(map(frozenset, tests)) for tests in rounds)


@pytest.mark.parametrize(
    ("bins", "found"),
    [
        (Bins(5, 1), {0, 1}),
        (Bins(6, 2), {0, 1}),
        (Bins(7, 2), {0, 1, 2}),
        (Bins(7, 3), {0, 1, 3, 4}),
    ],
)
def test_exactly_the_openings_of_legal_assignments_are_recognised(bins, found):
    legal = {
        unordered(round_robins(seated, r) for r in range(length)): seated
        for anchors in combinations(found, bins.count)
        for new in completions(bins, anchors, bins.separable)
        for seated in product(*map(permutations, new))
        for length in (1, 2, 3)
    }
    every = list(matchings(list(range(bins.n))))
    for length in (0, 1, 2):
        for seated in Random(0).sample([s for key, s in legal.items() if len(key) == 3], 3):
            before = [round_robins(seated, r) for r in range(length)]
            for rounds in ([*before, tests] for tests in every):
                assert opens_phase_two(bins, found, rounds) == (unordered(rounds) in legal)


def test_a_search_that_runs_out_gives_no_answer(monkeypatch):
    bins, found = Bins(16, 4), {0, 1, 2, 3}
    opening = [round_robins(draw(bins, found, Random(0)), 0)]
    assert opens_phase_two(bins, found, opening)
    monkeypatch.setattr(seating, "MAX_SEARCH_STEPS", 2)
    with pytest.raises(Undecided):
        opens_phase_two(bins, found, opening)
