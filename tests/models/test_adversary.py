import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from paircheck_models import adversary
from paircheck_models.chance.matchings import all_rounds
from paircheck_models.errors import InputError
from paircheck_models.game import Game, deduced, fits, witnessed
from paircheck_models.pairing import in_pairs
from paircheck_models.play import play
from paircheck_models.strategies import built_in
from paircheck_models.thresholds import ROUNDS, Threshold, thresholds

THRESHOLDS = [threshold for rounds in ROUNDS for threshold in thresholds(rounds)]


def any_rounds(n):
    """Every round, however many people sit out."""
    parts = (combinations(tests, k) for tests in all_rounds(n) for k in range(n // 2 + 1))
    return sorted({part for some in parts for part in some})


def random_strategy(seed):
    """Probes, repeats tests, pairs known people and leaves people out, each at its own rate."""
    probing, repeating, keeping = random.Random(seed).choices((0, 0.5, 0.9, 1, 1), k=3)

    def next_round(view):
        rng = random.Random(f"{seed} {view.history}")
        unknown = rng.sample(view.unknown, len(view.unknown))
        tests = [t for t in zip(view.slackers, unknown, strict=False) if rng.random() < probing]
        for a, b in view.passed:
            if rng.random() < repeating / 4 and not any({a, b} & set(t) for t in tests):
                tests.append((a, b))
        idle = sorted(set(range(view.n)).difference(*tests))
        tests += in_pairs(rng.sample(idle, len(idle)))
        return [test for test in tests if rng.random() < max(keeping, 0.3)]

    return next_round


def assert_lost(lost):
    game = lost.game
    assert len(lost.slackers) == game.m
    assert fits(lost.history, lost.slackers)
    assert witnessed(lost.history).unknown(game.n)
    if game.deduced:
        assert len(lost.twin) == game.m
        assert lost.twin != lost.slackers
        assert fits(lost.history, lost.twin)


def test_thresholds_read_as_documented():
    assert list(map(str, THRESHOLDS)) == [
        "w > n/4",
        "w > n/4 + 5/4",
        "w > 3n/8 + 1",
        "w > 3n/8 + 13/4",
        "w > 5n/8",
        "w > 5n/8 + 5/4",
        "w > 11n/16 + 1",
        "w > 11n/16 + 13/4",
    ]
    fewest_workers = [48 - threshold.games(48)[-1].m for threshold in THRESHOLDS]
    assert fewest_workers == [13, 14, 20, 22, 31, 32, 35, 37]


@pytest.mark.parametrize("threshold", THRESHOLDS, ids=repr)
def test_random_strategies_lose_when_really_played(threshold):
    games = [game for n in range(27) for game in threshold.games(n)]
    tightest = list({game.n: game for game in games}.values())
    for seed in range(150):
        rng = random.Random(seed)
        game = replace(rng.choice(tightest if seed % 3 else games), exact=seed % 5 > 0)
        strategy = random_strategy(seed)
        lost = adversary.defeat(strategy, game, threshold.rounds)
        assert_lost(lost)
        assert len(lost.history) == threshold.rounds
        assert play(strategy, game, lost.slackers, threshold.rounds).history == lost.history


@pytest.mark.parametrize(
    ("game", "rounds"), [(Game(6, 4), 2), (Game(6, 3, deduced=True), 2), (Game(5, 2), 3)], ids=str
)
def test_every_sequence_of_rounds_loses_with_no_appeal_to_symmetry(game, rounds):
    for *opening, last in product(any_rounds(game.n), repeat=rounds):
        history = ()
        for tests in opening:
            history = adversary.answer(game, rounds, history, tests)
        assert_lost(adversary.finish(game, history, last))


def test_a_twin_leaves_people_undeduced_by_the_definition():
    game = Game(12, 4, deduced=True)
    lost = adversary.defeat(built_in("chains").next_round, game, 3)
    assert lost.slackers ^ lost.twin <= set(deduced(game, lost.history).unknown(game.n))


@pytest.mark.parametrize("n", [5, 6])
def test_two_rounds_leave_half_the_people_strangers(n):
    for first, second in product(any_rounds(n), repeat=2):
        half = set(adversary.strangers(n, first, second))
        assert len(half) == 3
        assert half <= set(range(n))
        assert not any(half.issuperset(test) for test in first + second)


@pytest.mark.parametrize(("name", "rounds", "m"), [("probing", 2, 600), ("chains", 3, 499)])
def test_the_best_strategies_lose_at_the_first_worker_past_the_threshold(name, rounds, m):
    strategy = built_in(name).next_round
    assert Threshold(rounds, deduced=False).games(800)[-1].m == m - 1
    assert_lost(adversary.defeat(strategy, Game(800, m - 1), rounds))
    with pytest.raises(InputError, match="needs m ≥ 2 and w > "):
        adversary.defeat(strategy, Game(800, m), rounds)


@pytest.mark.parametrize(("game", "rounds"), [(Game(20, 2), 6), (Game(20, 2), 1), (Game(20, 1), 2)])
def test_games_outside_its_reach_are_refused(game, rounds):
    with pytest.raises(InputError):
        adversary.defeat(built_in("probing").next_round, game, rounds)
