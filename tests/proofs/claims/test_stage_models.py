"""The SAT and SMT models of §2 against the rules, and against planted faults."""

from dataclasses import replace
from itertools import combinations, permutations, product

import pytest

from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game, witnessed
from paircheck_models.pairing import round_robins
from paircheck_models.phases import assignment, stages
from paircheck_models.phases.bins import Bins, for_estimates, for_slackers
from paircheck_models.play import Play
from paircheck_models.sat import LATER
from paircheck_models.sat.encoding import Instance, Unsupported
from paircheck_models.sat.formula import Formula
from paircheck_models.small_games import games
from paircheck_models.smt import bins as smt_bins
from paircheck_models.smt import doubling, two_phase
from paircheck_proofs.claims import built_ins
from paircheck_proofs.claims.doubling.checks import doubling_fits_smt
from paircheck_proofs.claims.two_phase import checks as stage_checks
from paircheck_proofs.engines import sat, smt
from paircheck_proofs.results import Verdict


def legal_plays(name, game, cut):
    """Every play of the first `cut` rounds, straight from the description."""
    all_bins = [for_slackers(game.n, game.m)] if name == "two-phase" else for_estimates(game.n)
    for slackers in game.slacker_sets():
        before = []
        for bins in all_bins:
            first = [bins.round(r) for r in range(bins.length)]
            found = witnessed(Play.of(game, slackers, first).history).slackers
            before += first
            if len(found) >= bins.count:
                break
        if cut <= len(before):
            yield Play.of(game, slackers, before[:cut])
            continue
        for anchors in combinations(found, bins.count):
            for new in assignment.completions(bins, anchors, bins.separable):
                for seated in product(*map(permutations, new)):
                    second = [round_robins(seated, r) for r in range(bins.length)]
                    yield Play.of(game, slackers, (before + second)[:cut])


@pytest.mark.parametrize("name", ["two-phase", "doubling"])
@pytest.mark.parametrize("game", [*games(6, low=3), Game(5, 3, False)], ids=str)
def test_sat_finds_a_lost_play_exactly_when_there_is_one(name, game):
    for cut in range(10):
        lost = any(play.unknown for play in legal_plays(name, game, cut))
        finding = built_ins.every_tie_break("", [Instance(name, game, cut)])
        assert (finding.verdict is Verdict.REFUTED) == lost
        if not lost:
            return
    pytest.fail("the algorithm never finished")


@pytest.mark.parametrize("cut", [4, 5, 6])
def test_sat_allows_every_legal_assignment_and_seating(cut):
    game = Game(5, 3)
    assert sat.admit(Instance("two-phase", game, cut), legal_plays("two-phase", game, cut)) > 100


@pytest.mark.parametrize(
    "rounds",
    [
        [[(0, 1), (2, 3), (4, 5)], [(0, 1), (2, 4), (3, 5)]],  # a repeat
        [[(0, 1), (2, 3), (4, 5)], [(0, 2), (1, 4)]],  # a skipped test
        [[(0, 2), (1, 3), (4, 5)]],  # other bins
    ],
)
def test_sat_forbids_other_plays(rounds):
    game = Game(6, 5)
    with pytest.raises(Fault, match="forbids"):
        sat.admit(Instance("two-phase", game, 2), [Play.of(game, range(5), rounds)])


@pytest.mark.parametrize("name", ["two-phase", "doubling"])
def test_sat_refuses_deduced_evidence(name):
    with pytest.raises(Unsupported, match="witnessed"):
        sat.solve(Instance(name, Game(6, 3, deduced=True), 6))


SHARED_GROUPS = [
    "nothing",
    "the slackers keep the promise",
    "phase two starts when",
    "no two people share",
    "everyone has one seat",
    "each bin fills its seats",
]
GROUPS = {
    "two-phase": [
        "everyone joins one anchor",
        "anchors are slackers",
        "the new bins are as many",
        "two people share a new bin",
        "two people meet when",
    ],
    "two-phase-seats": ["no seat holds two", "each bin has a slacker", "two seats meet when"],
}


@pytest.mark.parametrize(
    ("model", "dropped"),
    [(model, group) for model, own in GROUPS.items() for group in SHARED_GROUPS + own],
)
def test_a_dropped_clause_group_is_noticed(monkeypatch, model, dropped):
    monkeypatch.setitem(LATER, "two-phase", model)

    def clauses(formula):
        kept = (group for name, group in formula.groups.items() if not name.startswith(dropped))
        return [clause for group in kept for clause in group]

    def verdicts():
        for m, cut in product((3, 5, 6), (6, 5, 4)):
            finding = built_ins.every_tie_break("", [Instance("two-phase", Game(8, m), cut)])
            yield (finding.verdict is Verdict.REFUTED) == (cut < 6)
        # Only with bins this large does an empty seat in front change who meets.
        finding = built_ins.every_tie_break("", [Instance("two-phase", Game(9, 3), 8)])
        yield finding.verdict is Verdict.REFUTED

    monkeypatch.setattr(Formula, "clauses", property(clauses))
    try:
        noticed = not all(verdicts())
    except Fault:
        noticed = True
    assert noticed == (dropped != "nothing")


def test_a_strategy_that_forgets_its_anchors_is_caught(monkeypatch):
    monkeypatch.setattr(stages, "new_bins", lambda bins, found: bins.members)
    instances = [Instance("two-phase", Game(8, 4), 8)]
    with pytest.raises(Fault, match="does not allow"):
        built_ins.every_set("", instances)
    with pytest.raises(Fault, match="forbids"):
        built_ins.plays_fit_sat("", instances)


def test_a_skipped_round_trips_the_counting_models(monkeypatch):
    original = Bins.round
    monkeypatch.setattr(Bins, "round", lambda bins, r: original(bins, r) if r != 1 else ())
    for check in (stage_checks.two_phase_fits_smt, doubling_fits_smt):
        with pytest.raises(Fault, match="forbids"):
            check(5)


def test_a_wrong_round_robin_trips_its_model(monkeypatch):
    original = stage_checks.round_robin
    monkeypatch.setattr(stage_checks, "round_robin", lambda people, r: original(people, r)[1:])
    with pytest.raises(Fault, match="forbids"):
        stage_checks.round_robins_fit_smt(4)


def test_a_wrong_condition_for_separating_is_caught(monkeypatch):
    monkeypatch.setattr(Bins, "separable", property(lambda bins: bins.size < bins.count))
    with pytest.raises(Fault):
        stage_checks.separable_exactly_when_small(5)


@pytest.mark.parametrize(
    "theorem",
    [
        replace(two_phase.bound(), conclusion=two_phase.rounds < 2 * two_phase.limit),
        replace(two_phase.bins_hold_everyone(), conclusion=smt_bins.size < two_phase.limit),
        replace(two_phase.lemma_2(), conclusion=smt_bins.found > (two_phase.m + 1) / 2),
        replace(two_phase.arcs_separate(), assumptions=two_phase.arcs_separate().assumptions[1:]),
        replace(smt_bins.phase_two(), assumptions=smt_bins.phase_two().assumptions[:-1]),
        replace(smt_bins.lemma_1()[0], assumptions=smt_bins.lemma_1()[0].assumptions[:1]),
        replace(doubling.bound(), assumptions=doubling.stage()),
        doubling.bound(8),
    ],
    ids=lambda theorem: theorem.name,
)
def test_a_stronger_conclusion_or_weaker_assumption_is_not_proved(theorem):
    with pytest.raises(Undecided, match="is not proved"):
        smt.proof_of(theorem)


def test_contradictory_assumptions_prove_nothing():
    theorem = two_phase.lemma_2()
    with pytest.raises(Fault, match="contradict"):
        smt.proof_of(replace(theorem, assumptions=[*theorem.assumptions, smt_bins.found < 0]))
