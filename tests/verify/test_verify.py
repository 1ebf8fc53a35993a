"""`verify` on the paper's claims: what is expected never decides a verdict."""

from dataclasses import replace

import pytest

import paircheck
from paircheck.commands import claims
from paircheck_models.errors import Fault
from paircheck_models.strategies import probing
from paircheck_proofs.claims import ledger
from paircheck_proofs.engines import second_opinion
from paircheck_proofs.results import Verdict


def test_a_folder_with_modules_of_common_names(cli, write, tmp_path):
    for name in ("models", "proofs", "verify"):
        write(f"{name}.py", "raise SystemExit('the wrong module')")
    done = cli("verify", "two-phase.bins*", fresh=True)
    assert done.returncode == 0
    assert "2 claims: 1 proved, 1 refuted" in done.stdout
    assert paircheck.recheck(tmp_path / "reports/latest")
    assert cli("verify", "two-phase.bins*", "--strict").returncode == 1


@pytest.mark.parametrize(
    ("id", "verdict", "expected"),
    [("two-phase.bins", "refuted", "proved"), ("two-phase.bins.repaired", "proved", "refuted")],
)
def test_an_unexpected_verdict_fails_in_either_direction(
    monkeypatch, tmp_path, id, verdict, expected
):
    altered = [replace(claim, expected=Verdict(expected)) for claim in ledger()]
    monkeypatch.setattr(claims, "ledger", lambda: altered)
    result = paircheck.verify(id, out=tmp_path)
    assert (result.exit_code, result.claims[0]["verdict"]) == (1, verdict)


def test_a_broken_executable_is_paircheck_s_fault(monkeypatch, tmp_path):
    monkeypatch.setattr(probing.next_round, "function", lambda view: [])
    result = paircheck.verify("many.two-rounds", out=tmp_path)
    assert (result.exit_code, result.claims[0]["verdict"]) == (4, "undecided")


def test_a_time_out_is_no_pass(cli):
    done = cli("verify", "many.four-rounds", "--timeout", 0.0001, "--json")
    assert (done.returncode, done.json["claims"][0]["verdict"]) == (3, "undecided")


@pytest.mark.parametrize(
    "command",
    [
        "check probing -n 8 --min-slackers 6 --rounds 2",
        "claims model.*",
        "odds -n 10 --slackers 3 --rounds 4",
        "optimum -n 4 --slackers 3",
        "plan examples/people.csv examples/results.csv --max-workers 4",
        "play probing -n 4 --who 0,1,2",
        "recheck no-such-folder",
    ],
)
def test_a_new_interpreter_answers_as_the_warm_one_of_these_tests_does(cli, examples, command):
    fresh, warm = cli(*command.split(), fresh=True), cli(*command.split())
    assert fresh.returncode == (2 if "recheck" in command else 0)
    assert (warm.returncode, warm.stdout, warm.stderr) == (
        fresh.returncode,
        fresh.stdout,
        fresh.stderr,
    )


def test_a_lemma_is_proved_once_in_a_run_and_anew_in_the_next(monkeypatch, tmp_path):
    def noted(name, text):
        with open(tmp_path / "asked", "a") as asked:
            print(name, file=asked)
        return ""

    monkeypatch.setattr(second_opinion, "on", noted)
    for runs in (1, 2):
        result = paircheck.verify("coupon.miss", "coupon.expectation", out=tmp_path / "out", jobs=1)
        assert (tmp_path / "asked").read_text().split().count("coupon-miss") == runs
        for claim in result.claims:
            assert any("coupon-miss" in str(item["certificate"]) for item in claim["evidence"])


def test_cvc5_is_asked_at_full_depth_even_when_a_quick_run_is_resumed(tmp_path):
    def evidence(**options):
        result = paircheck.verify("doubling.sum", out=tmp_path, **options)
        return str([claim["evidence"] for claim in result.claims])

    assert "(z3)" in evidence()
    assert "(z3)" not in (full := evidence(depth="full", resume=True))
    assert "(z3; cvc5 agrees)" in full


def test_cvc5_objects_to_a_text_that_has_a_solution():
    text = "(set-logic QF_LIA)(declare-fun n () Int)(assert (< 0 n {}))(check-sat)"
    assert second_opinion.on("gap", text.format(1)) == "; cvc5 agrees"
    with pytest.raises(Fault, match="z3 proves gap, but cvc5 answers sat"):
        second_opinion.on("gap", text.format(2))


def test_claims_lists_without_deciding(cli):
    listed = cli("claims", "coupon.miss", "model.*", "--json").json["claims"]
    assert [claim["id"] for claim in listed][-2:] == ["model.witnessed", "coupon.miss"]
