from dataclasses import replace
from fractions import Fraction

import pytest

from paircheck_models.errors import Fault
from paircheck_models.game import Game
from paircheck_models.smt import adaptive_bound as model
from paircheck_proofs.certificates.formats import Rejected
from paircheck_proofs.certificates.refutations.adaptive_bound import uniform
from paircheck_proofs.claims.adaptive_bound import checks as adaptive_checks
from paircheck_proofs.claims.new_optima import checks as optima_tables
from paircheck_proofs.engines import smt


def test_the_smallest_counterexamples():
    found = adaptive_checks.not_uniform(8).counterexample
    assert (found["n"], found["m"]) == (5, 2)
    assert "person 4 with chance 1/4 and person 0 with chance 3/16" in found["summary"]
    assert adaptive_checks.not_uniform(4).counterexample is None
    assert (
        "2/3, which is not below ε/2 = 1/3"
        in (adaptive_checks.false_inequality(9).counterexample["summary"])
    )


@pytest.mark.parametrize(
    ("n", "tests", "slackers", "reason"),
    [
        (6, [[0, 1], [2, 3], [4, 5]], [0, 2], "equally likely"),
        (4, [[0, 1]], [0, 2], "not among the first"),
        (5, [[0, 1], [2, 3]], [0, 1], "a test fails"),
        (5, [[0, 1], [2, 3]], [0, 2, 4], "breaks the promise"),
    ],
)
def test_false_counterexamples_are_rejected(n, tests, slackers, reason):
    with pytest.raises(Rejected, match=reason):
        uniform({"n": n, "m": 2, "tests": tests, "slackers": slackers})


def test_the_counting_proof_needs_its_hypotheses():
    half = next(theorem for theorem in model.theorem() if theorem.name.endswith("half"))
    assert smt.failure(half) is None
    assert smt.failure(replace(half, assumptions=[*model.counts(), model.m * model.k <= model.n]))
    assert smt.failure(replace(model.hidden(), assumptions=model.hidden().assumptions[:1]))


def test_a_counting_model_that_is_too_strict_is_caught(monkeypatch):
    strict = [*model.counts(), model.won <= model.met]
    monkeypatch.setattr(model, "counts", lambda: strict)
    with pytest.raises(Fault, match="forbids"):
        adaptive_checks.plays_fit_counts(4)


def test_the_attacks_would_beat_a_false_bound(monkeypatch):
    monkeypatch.setattr(adaptive_checks, "paper_bound", lambda game: game.n)
    for attack in adaptive_checks.against_optima, adaptive_checks.against_chances:
        with pytest.raises(Fault, match="Theorem 2"):
            attack(4)


def test_the_table_of_best_chances():
    rows = adaptive_checks.against_chances(4).tables["best_chances"]
    chances = [Fraction(row["chance"]) for row in rows if (row["n"], row["m"]) == (4, 2)]
    assert chances == [0, Fraction(1, 3), Fraction(2, 3), 1]


def test_a_game_that_is_left_open_gets_bounds_and_no_optimum(monkeypatch):
    monkeypatch.setattr(optima_tables, "MAX_PEOPLE_TO_SETTLE", 0)
    monkeypatch.setattr(optima_tables, "EFFORT", {4: 0})
    monkeypatch.setattr("paircheck_proofs.engines.game_search.optimum.GLANCE", 0)
    tables = optima_tables.tables(7, range(4, 5)).tables
    assert tables["optima"] == []
    assert [row["lower"] < 3 < row["upper"] for row in tables["open_games"]] == [True] * 4


def test_the_tables_of_optima():
    tables = optima_tables.tables(7, range(4, 5)).tables
    assert [row["rounds"] for row in tables["optima"]] == [3, 3, 3, 3]
    assert tables["optima"][0] == {
        **{"n": 7, "m": 4, "promise": "exactly", "evidence": "witnessed", "adaptive": True},
        **{"rounds": 3, "certified": True, "paper_bound": 1},
    }
    assert tables["paper_rounds"] == [{"n": 7, "m": 4, "strategy": "probing", "rounds": 4}]


@pytest.mark.parametrize(
    "optima",
    [
        {Game(8, 2): 1},
        {Game(8, 4): 5},
        {Game(8, 4): 3, Game(8, 4, deduced=True): 4},
        {Game(8, 4): 4, Game(8, 4, exact=False): 3},
        {Game(8, 5, exact=False): 4, Game(8, 4, exact=False): 3},
    ],
)
def test_impossible_tables_are_caught(optima):
    with pytest.raises(Fault):
        optima_tables.compare(optima, {Game(8, 4): 4})
