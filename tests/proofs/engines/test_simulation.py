from fractions import Fraction
from functools import cache
from math import comb

import numpy as np
import pytest

from paircheck_models.chance.expected_rounds import expected_rounds
from paircheck_models.chance.matchings import all_rounds
from paircheck_models.errors import Fault
from paircheck_models.game import outcomes, witnessed
from paircheck_models.pairing import in_pairs
from paircheck_proofs.engines import simulation
from paircheck_proofs.engines.simulation import PERCENTS, fair_shuffle, needed


def mean_by_enumeration(n, m, target):
    steps = [witnessed((outcomes(tests, set(range(m))),)).slackers for tests in all_rounds(n)]

    @cache
    def wait(caught):
        if len(caught) >= target:
            return 0
        moves = [caught | step for step in steps if not step <= caught]
        return Fraction(len(steps) + sum(map(wait, moves)), len(moves))

    return wait(frozenset())


@pytest.mark.parametrize("n", range(2, 9))
def test_exact_means_match_enumeration_of_matchings(n):
    for m in range(2, n + 1):
        for target in range(1, m + 1):
            bounds = expected_rounds(n, m, target)
            assert bounds.low <= mean_by_enumeration(n, m, target) <= bounds.high
            assert bounds.width <= Fraction(1, 2**64)


def test_exact_means_survive_cancellation():
    means = [float(expected_rounds(100, 20, target).middle) for target in (10, 16, 18, 20)]
    assert means == pytest.approx([3.6527, 7.5618, 10.2509, 17.1658], abs=5e-5)
    n, m, p, total = 300, 120, Fraction(1), 0
    for j in range(1, m + 1):
        p *= Fraction(n - m - j + 1, n - 2 * j + 1)
        total -= (-1) ** j * comb(m, j) / (1 - p)
    assert expected_rounds(n, m, m).low <= total <= expected_rounds(n, m, m).high


@pytest.mark.parametrize(("n", "m"), [(20, 7), (21, 10), (9, 9), (30, 2)])
def test_a_trial_follows_the_plain_rules(n, m):
    history = []

    def recorded(random, seats):
        seats = fair_shuffle(random, seats)
        history.append(outcomes(in_pairs(seats[0].tolist()), set(range(m))))
        return seats

    (rounds,) = simulation.simulate(n, m, 1, recorded)
    counts = [len(witnessed(history[:k]).slackers) for k in range(len(history) + 1)]
    firsts = [next(k for k, c in enumerate(counts) if 100 * c >= p * m) for p in PERCENTS]
    assert rounds.tolist() == firsts
    assert [needed(5, percent) for percent in PERCENTS] == [3, 4, 5, 5]


@pytest.mark.parametrize("n", [100, 101])
def test_a_fair_shuffle_passes_and_repeats(n):
    finding = simulation.matches_exact_means(n, [20, 90], 2000)
    assert finding == simulation.matches_exact_means(n, [20, 90], 2000)
    rows = finding.tables["experiment"]
    assert [(row["m"], row["percent"]) for row in rows] == [
        (m, p) for m in (20, 90) for p in PERCENTS
    ]
    for row in rows:
        assert row["low"] <= row["rounds"] < row["high"] < row["low"] + 0.6
        assert row["tests"] == pytest.approx(50 * row["rounds"])


def swap_with_anyone(random, seats):
    """The classic mistake: each seat swaps with any seat, not just a later one."""
    trials, n = seats.shape
    rows = np.arange(trials)
    for i in range(n):
        j = random.integers(n, size=trials)
        seats[rows, i], seats[rows, j] = seats[rows, j], seats[rows, i].copy()
    return seats


def sometimes_forgets(random, seats):
    return np.where(random.random((len(seats), 1)) < 0.02, seats, fair_shuffle(random, seats))


@pytest.mark.parametrize("shuffle", [simulation.lazy_shuffle, sometimes_forgets])
def test_a_biased_shuffle_fails(shuffle):
    with pytest.raises(Fault, match="disagrees with the exact mean"):
        simulation.matches_exact_means(100, [5, 10, 20, 50], 4000, shuffle)


def test_a_subtle_bias_shows_in_the_matchings():
    assert "15 matchings" in simulation.draws_uniformly(5, 2_000_000).evidence[0].scope
    with pytest.raises(Fault, match="favours"):
        simulation.draws_uniformly(5, 2_000_000, swap_with_anyone)


def test_a_stuck_shuffle_ends():
    with pytest.raises(Fault, match="never witnesses"):
        simulation.simulate(10, 3, 5, lambda random, seats: seats)


def test_the_control_notices_a_comparison_that_accepts_anything(monkeypatch):
    monkeypatch.setattr(simulation, "TOLERATED", 1000.0)
    with pytest.raises(Fault, match="accepts a biased shuffle"):
        simulation.notices_bias(100, 20, 1000)
