import json
from itertools import product

import pytest

import paircheck
from paircheck_models.errors import InputError
from paircheck_models.game import Game
from paircheck_proofs.engines import proved_bounds


def numbers(result):
    answer = json.loads(json.dumps(result.to_json()))
    return *(answer[key] for key in ("rounds", "lower", "upper", "certified")), result.exit_code


@pytest.mark.parametrize(("nonadaptive", "rounds"), [(False, 3), (True, 5)])
def test_what_is_saved_can_be_rechecked_checked_and_played(tmp_path, nonadaptive, rounds):
    game = {"n": 7, "min_slackers": 4}
    result = paircheck.optimum(**game, nonadaptive=nonadaptive, certificate=tmp_path)
    assert numbers(result) == (rounds, rounds, rounds, True, 0)
    assert paircheck.recheck(tmp_path)
    assert paircheck.check(result.saved, **game).rounds == rounds
    assert not paircheck.check(result.saved, **game, rounds=rounds - 1)
    assert paircheck.play(result.saved, **game, who="0,2,4,6").unknown == []


def test_an_uncertified_optimum_still_saves_its_strategy(tmp_path):
    result = paircheck.optimum(n=13, min_slackers=8, certificate=tmp_path)
    assert numbers(result) == (3, 3, 3, False, 0)
    assert paircheck.check(result.saved, min_slackers=8, rounds=3)


def test_the_strategy_or_schedule_is_shown():
    assert "position 1: 2 rounds left, 4 unknown" in str(paircheck.optimum(n=4, slackers=3))
    assert "round 2: " in str(paircheck.optimum(n=4, slackers=3, nonadaptive=True))


@pytest.mark.parametrize("nonadaptive", [False, True])
def test_no_rounds_may_be_needed(nonadaptive):
    result = paircheck.optimum(n=5, slackers=5, evidence="deduced", nonadaptive=nonadaptive)
    assert numbers(result) == (0, 0, 0, True, 0)


@pytest.mark.parametrize("nonadaptive", [False, True])
def test_out_of_time_there_are_bounds(nonadaptive):
    game = {"n": 12, "slackers": 4, "evidence": "deduced", "nonadaptive": nonadaptive}
    result = paircheck.optimum(**game, timeout=1e-9)
    rounds, lower, upper, certified, status = numbers(result)
    assert (rounds, certified, status) == (None, False, 3)
    assert lower < upper
    assert "raise --timeout" in str(result)


@pytest.mark.parametrize(("nonadaptive", "bounds"), [(False, (6, 18)), (True, (57, 81))])
def test_too_many_people_get_bounds_at_once(nonadaptive, bounds):
    result = paircheck.optimum(n=100, slackers=20, evidence="deduced", nonadaptive=nonadaptive)
    assert result.exit_code == 3
    assert "stops at" in result.reason
    assert (result.lower, result.upper) == bounds


@pytest.mark.parametrize(
    ("game", "bounds", "claims"),
    [
        ({"n": 16, "min_slackers": 10}, (3, 3), ("new.two-rounds-optimal", "new.three-rounds")),
        ({"n": 1000, "max_workers": 500}, (4, 4), ("new.three-rounds-optimal", "new.four-rounds")),
        ({"n": 100, "slackers": 3}, (50, 98), (None, "two-phase.rounds")),
        (
            {"n": 100, "slackers": 20, "evidence": "deduced", "nonadaptive": True},
            (57, 81),
            ("new.fixed-bound", "fixed.upper-bound"),
        ),
    ],
)
def test_proved_bounds_name_their_claims(game, bounds, claims):
    result = paircheck.optimum(**game)
    assert (result.lower, result.upper, result.certified) == (*bounds, False)
    assert (result.lower_claim, result.upper_claim) == claims
    assert f"At most {result.upper}, by the claim {claims[1]}." in str(result)


def test_every_claim_that_is_cited_is_in_the_ledger():
    cited = {
        bound.claim
        for n in (3, 4, 5, 12, 13, 100, 101, 1000, 1001)
        for m, exact, deduced in product(range(2, n + 1, 1 + n // 30), *[(False, True)] * 2)
        for bounds in (proved_bounds.for_strategies, proved_bounds.for_schedules)
        for bound in bounds(Game(n, m, exact, deduced))
    }
    assert {None} < cited <= {None, *(row["id"] for row in paircheck.claims().to_json()["claims"])}


def test_a_strategy_is_still_found_for_a_file_when_theorems_settle_the_optimum(tmp_path):
    result = paircheck.optimum(n=16, min_slackers=10, certificate=tmp_path)
    assert paircheck.check(result.saved, min_slackers=10).rounds == result.rounds == 3


@pytest.mark.parametrize(
    ("game", "rounds"),
    [
        ({"n": 11, "slackers": 4, "evidence": "deduced"}, 5),
        ({"n": 13, "slackers": 5, "evidence": "deduced"}, 5),
        ({"n": 9, "slackers": 5, "evidence": "deduced", "nonadaptive": True}, 4),
    ],
)
def test_two_jobs_give_the_same_optimum(monkeypatch, game, rounds):
    monkeypatch.setattr("paircheck_proofs.engines.game_search.optimum.GLANCE", 0)  # all in pieces
    assert paircheck.optimum(**game, jobs=2).rounds == rounds


def test_impossible_parameters_are_refused():
    with pytest.raises(InputError, match="at least 2"):
        paircheck.optimum(n=5, slackers=1)


def test_a_bound_that_only_a_claim_backs_has_a_dagger():
    cited = str(paircheck.optimum(n=40, min_slackers=25))
    assert "At least 3, by the claim new.two-rounds-optimal. †" in cited
    assert "At most 3, by the claim new.three-rounds. †" in cited
    assert "verify --kernel new.two-rounds-optimal new.three-rounds" in cited
    certified = paircheck.optimum(n=8, slackers=5)
    assert certified.lower_claim
    assert certified.upper_claim
    assert "†" not in str(certified)
    assert "witnessed evidence alone" in str(
        paircheck.optimum(n=40, slackers=25, evidence="deduced")
    )
