import json
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paircheck_models.game import Game
from paircheck_proofs.certificates import optima
from paircheck_proofs.certificates.formats import Malformed, Rejected
from paircheck_proofs.engines import enumeration
from paircheck_proofs.engines.game_search.optimum import solve

GAMES = [Game(6, 3), Game(7, 3, exact=False, deduced=True)]

# Format 1, as first released. Every later release must accept it.
SAMPLE = """{"format": 1, "kind": "optimum", "rounds": 2,
 "game": {"n": 4, "m": 3, "promise": "exactly", "evidence": "witnessed"},
 "strategy": [
  {"rounds": 2, "unknown": 4, "slackers": 0, "passed": [], "tests": [[0, 1], [2, 3]],
   "next": {"0+1 2-3": [1, [0, 1, 2, 3]], "0-1 2+3": [1, [2, 3, 0, 1]]}},
  {"rounds": 1, "unknown": 2, "slackers": 2, "passed": [[0, 1]], "tests": [[0, 2], [1, 3]],
   "next": {}}],
 "adversary": [{"rounds": 1, "unknown": 4, "slackers": 0, "passed": [], "next": {}}]}"""


@cache
def text(game):
    return solve(game).certificate.files[".json"]


def steps(document, side):
    return [(node["next"], name) for node in document[side] for name in node["next"]]


def rejects(document, reason):
    with pytest.raises(Rejected, match=reason):
        optima.check(document)


def test_the_sample_is_still_accepted():
    assert optima.check(json.loads(SAMPLE)) == (
        "a strategy identifies everyone in 2 rounds (n = 4, exactly 3 slackers, witnessed), "
        "and no strategy does in 1"
    )


def test_without_an_adversary_only_the_strategy_is_vouched_for():
    assert "not checked" in optima.check({**json.loads(SAMPLE), "adversary": None})


@pytest.mark.parametrize("game", GAMES, ids=str)
@pytest.mark.parametrize(("side", "reason"), [("strategy", "no branch"), ("adversary", "no reply")])
def test_every_step_is_needed(game, side, reason):
    document = json.loads(text(game))
    assert steps(document, side)
    for following, name in steps(document, side)[:40]:
        step = following.pop(name)
        rejects(document, reason)
        following[name] = step


@pytest.mark.parametrize("side", ["strategy", "adversary"])
@pytest.mark.parametrize(
    "renaming", [[0, 2, 1, 3, 4, 5], [0, 1, 0, 1, 0, 1], [0, 1], [0, 1, 2, 3, 4, -1], []]
)
def test_a_false_renaming_is_rejected(side, renaming):
    document = json.loads(text(Game(6, 2)))
    all_pass = next(step for name, step in document[side][0]["next"].items() if "-" not in name)
    all_pass[1] = [all_pass[1][x] if x >= 0 else x for x in renaming]
    rejects(document, "renaming")


@pytest.mark.parametrize("game", GAMES, ids=str)
@pytest.mark.parametrize("change", [-1, 1])
def test_a_wrong_round_count_is_rejected_however_far_it_is_carried(game, change):
    document = json.loads(text(game))
    document["rounds"] += change
    rejects(document, "is for")
    for side in "strategy", "adversary":
        document[side][0]["rounds"] += change
    rejects(document, "more rounds than it says" if change < 0 else "miscounts")
    for node in document["strategy"][1:] + document["adversary"][1:]:
        node["rounds"] += change
    rejects(document, "runs out" if change < 0 else "no reply")


def test_an_adversary_that_loses_the_last_round_is_rejected():
    document = json.loads(text(Game(4, 4)))
    document["rounds"] = document["strategy"][0]["rounds"] = 2
    document["adversary"][0]["rounds"] = 1
    rejects(document, "loses to the last round")


def test_a_certificate_for_another_game_is_rejected():
    document = json.loads(text(Game(7, 3, deduced=True)))
    rejects({**document, "game": {**document["game"], "evidence": "witnessed"}}, "strategy")
    rejects({**document, "game": {**document["game"], "n": 8}}, "start")
    rejects({**document, "strategy": []}, "start")
    rejects({**document, "adversary": []}, "start")


def test_an_illegal_round_is_rejected():
    document = json.loads(SAMPLE)
    document["strategy"][0]["tests"].append([0, 2])
    rejects(document, "twice")


def test_oversized_certificates_are_refused_before_any_checking():
    document = json.loads(SAMPLE)
    node = {**document["adversary"][0], "unknown": 10}
    for change in (
        {"game": {**document["game"], "n": 1000}},
        {"game": {**document["game"], "n": 11}},
        {"game": {**document["game"], "n": 10}, "adversary": [node] * 1000},
        {"strategy": [None] * (optima.MAX_NODES + 1)},
    ):
        with pytest.raises(Malformed):
            optima.check({**document, **change})


def places(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


@given(st.data(), st.sampled_from([None, True, -1, 0, 1, 3, 10**30, 1.5, "x", [], [[]], {}]))
def test_a_damaged_certificate_never_crashes_or_shows_something_false(data, junk):
    document = json.loads(text(Game(5, 3)))
    parent, key = data.draw(st.sampled_from(list(places(document))))
    parent[key] = junk
    try:
        shown = optima.check(document)
    except (Rejected, Malformed):
        return
    assert shown.startswith(f"a strategy identifies everyone in 4 rounds ({Game(5, 3)})")


@pytest.mark.parametrize(
    "game", [*GAMES, Game(9, 4, exact=False), Game(4, 4, deduced=True)], ids=str
)
def test_the_saved_strategy_wins_by_the_plain_rules(game):
    document = json.loads(text(game))
    loaded, strategy = optima.load_strategy(document)
    coverage = enumeration.cover(strategy, game, document["rounds"])
    assert (loaded, coverage.lost, coverage.worst) == (game, None, document["rounds"])


def test_the_saved_strategy_loses_a_game_that_it_was_not_made_for():
    _, strategy = optima.load_strategy(json.loads(text(Game(6, 4))))
    assert enumeration.cover(strategy, Game(6, 2), 48).lost
