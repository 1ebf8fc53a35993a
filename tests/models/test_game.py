from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paircheck_models.deduction import identified, twin_of
from paircheck_models.game import (
    Game,
    IllegalRound,
    deduced,
    fits,
    legal_round,
    outcomes,
    witnessed,
)
from paircheck_models.pairing import in_pairs, round_robin, round_robin_length
from paircheck_models.play import Play
from paircheck_models.view import anonymous, ask, renumbered, view_of


@st.composite
def plays(draw):
    n = draw(st.integers(2, 9))
    game = Game(n, draw(st.integers(2, n)), draw(st.booleans()), deduced=True)
    people = st.permutations(range(n))
    slackers = draw(people)[: draw(st.sampled_from(game.sizes))]
    rounds = draw(st.lists(st.tuples(people, st.integers(0, n)), max_size=5))
    return Play.of(game, slackers, [in_pairs(order[: n - idle // 2]) for order, idle in rounds])


def test_only_two_slackers_fail():
    assert outcomes([(0, 1), (2, 3), (4, 5)], {0, 1, 2}) == (
        (0, 1, False),
        (2, 3, True),
        (4, 5, True),
    )


def test_a_worker_is_witnessed_by_an_earlier_test():
    assert witnessed((((0, 1, True),),)) == (set(), set())
    assert witnessed((((0, 1, True),), ((1, 2, False),))) == ({1, 2}, {0})


def test_the_promise_decides_what_is_deduced():
    history = (((0, 1, False), (2, 3, True)),)
    assert deduced(Game(4, 2), history) == ({0, 1}, {2, 3})
    assert deduced(Game(4, 2, exact=False), history) == ({0, 1}, set())


@pytest.mark.parametrize("pairs", [[(0, 0)], [(0, 1), (1, 2)], [(0, 4)], [(-1, 0)]])
def test_illegal_rounds(pairs):
    with pytest.raises(IllegalRound):
        legal_round(4, pairs)


@given(plays())
def test_fast_deduction_is_the_definition(play):
    game, history = play.game, play.history
    known = identified(game, history)
    assert known == deduced(game, history)
    assert witnessed(history).slackers <= known.slackers
    assert witnessed(history).workers <= known.workers
    twin = twin_of(game, history, play.slackers)
    if known.unknown(game.n):
        assert twin != play.slackers
        assert game.allows(twin)
        assert fits(history, twin)
    else:
        assert twin is None


@given(plays(), st.booleans())
def test_the_round_in_which_each_person_is_identified(play, by_deduction):
    game = Game(play.game.n, play.game.m, play.game.exact, by_deduction)
    when = Play(game, play.slackers, play.history).identified_in()
    for played in range(len(play.history) + 1):
        known = identified(game, play.history[:played])
        assert {x for x in when if when[x] <= played} == known.slackers | known.workers


@given(plays(), st.randoms())
def test_an_anonymous_view_is_the_same_under_any_names(play, random):
    names = random.sample(range(play.game.n), play.game.n)
    renamed = tuple(tuple((names[a], names[b], ok) for a, b, ok in r) for r in play.history)
    view = view_of(play.game, play.history)
    seen, people = renumbered(view)
    assert seen == renumbered(view_of(play.game, renamed))[0]
    assert {frozenset((people[a], people[b])) for a, b in seen.passed} == set(
        map(frozenset, view.passed)
    )


def test_an_anonymous_strategy_has_no_history():
    with pytest.raises(AttributeError, match="anonymous"):
        ask(anonymous(lambda view: view.history), view_of(Game(4, 2), ()))


@pytest.mark.parametrize("size", range(12))
def test_a_round_robin_tests_every_pair_once(size):
    rounds = [round_robin(range(size), number) for number in range(round_robin_length(size))]
    tests = [tuple(sorted(test)) for pairs in rounds for test in legal_round(size, pairs)]
    assert sorted(tests) == list(combinations(range(size), 2))
