from collections import Counter
from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paircheck_models.phases import assignment
from paircheck_models.phases.assignment import completions, draw, is_legal, walk
from paircheck_models.phases.bins import Bins, for_estimates, for_slackers


def unordered(new):
    return frozenset(map(frozenset, new))


def distance(samples, chances):
    """Total variation distance."""
    seen = Counter(samples)
    assert set(seen) == set(chances)
    return sum(abs(seen[key] / seen.total() - chance) for key, chance in chances.items()) / 2


def test_bins_are_balanced_and_rounded_up():
    assert for_slackers(8, 5).members == (range(3), range(3, 6), range(6, 8))
    assert [bins.count for bins in for_estimates(17)] == [5, 3, 2, 1]
    assert (Bins(9, 3).separable, Bins(10, 3).separable) == (True, False)


@pytest.mark.parametrize(
    ("new", "found", "legal"),
    [
        ([(0, 3, 5), (1, 4, 6), (2,)], {0, 1, 2}, True),  # not the old sizes
        ([(0, 3, 5), (1, 4, 6), (2,)], {0, 1, 3}, False),  # a bin without a slacker
        ([(0, 1, 5), (3, 4, 6), (2,)], {0, 3, 2}, False),  # 0 and 1 shared a bin
        ([(0, 3, 5), (1, 4), (2,)], {0, 1, 2}, False),  # 6 is left out
        ([(0, 3), (1, 4, 6), (2,), (5,)], {0, 1, 2, 5}, False),  # a bin too many
    ],
)
def test_what_is_legal(new, found, legal):
    assert is_legal(Bins(7, 3), found, new, no_repeats=True) == legal


def test_no_new_bin_is_larger_than_the_largest_old_one():
    assert is_legal(Bins(6, 2), {0, 1}, [(0, 2, 3), (1, 4, 5)], no_repeats=False)
    assert not is_legal(Bins(6, 2), {0, 1}, [(0, 2, 3, 4), (1, 5)], no_repeats=False)


@pytest.mark.parametrize("no_repeats", [True, False])
@pytest.mark.parametrize("anchors", [(0, 1, 2), (0, 3, 4), (2, 4, 6)])
def test_completions_are_the_legal_assignments_once_each(anchors, no_repeats):
    bins = Bins(7, 3)
    every = (
        [[x for x in range(7) if homes[x] == j] for j in range(3)]
        for homes in product(range(3), repeat=7)
        if [homes[x] for x in anchors] == [0, 1, 2]
    )
    legal = [unordered(new) for new in every if is_legal(bins, set(anchors), new, no_repeats)]
    assert legal
    assert Counter(map(unordered, completions(bins, anchors, no_repeats))) == Counter(legal)


@given(st.integers(2, 120), st.integers(0, 10**6))
def test_every_draw_is_legal_and_keeps_the_rule_where_it_can(n, seed):
    random = Random(seed)
    bins = for_slackers(n, random.randint(2, n))
    found = set(random.sample(range(n), random.randint(bins.count, n)))
    assert is_legal(bins, found, draw(bins, found, random), bins.separable)


def test_draws_take_anchors_uniformly_and_then_the_rest():
    bins, found, random = Bins(6, 2), {0, 1, 3, 4}, Random(1)
    chances = Counter()
    for anchors in combinations(sorted(found), 2):
        ways = list(completions(bins, anchors, no_repeats=False))
        chances.update({unordered(new): 1 / 6 / len(ways) for new in ways})
    samples = [unordered(draw(bins, found, random)) for _ in range(8000)]
    assert distance(samples, chances) < 0.025
    # Uniform over all legal assignments is another rule, and these samples tell the two apart.
    assert distance(samples, dict.fromkeys(chances, 1 / len(chances))) > 0.05


def test_a_seat_does_not_give_an_anchor_away():
    random = Random(2)
    draws = (draw(Bins(6, 2), {0, 1}, random) for _ in range(1500))
    seats = [people.index(0) for new in draws for people in new if 0 in people]
    assert distance(seats, dict.fromkeys(range(3), 1 / 3)) < 0.04


@pytest.mark.parametrize(("bins", "anchors"), [(Bins(7, 3), (0, 3, 5)), (Bins(7, 2), (0, 1))])
def test_the_walk_comes_close_to_uniform_where_that_can_be_measured(bins, anchors):
    random = Random(3)
    ways = [unordered(new) for new in completions(bins, anchors, bins.separable)]
    samples = [unordered(walk(bins, anchors, random)) for _ in range(4000)]
    assert distance(samples, dict.fromkeys(ways, 1 / len(ways))) < 0.05


def test_draws_are_exact_up_to_the_stated_size(monkeypatch):
    monkeypatch.setattr(assignment, "walk", lambda *_: pytest.fail("the walk was used"))
    assert len(draw(Bins(9, 3), {0, 1, 2}, Random(0))) == 3
