"""`verify` on the paper's claims: what is expected never decides a verdict."""

from dataclasses import replace

import pytest

import paircheck
from paircheck.commands import claims
from paircheck_models.strategies import probing
from paircheck_proofs.claims import ledger
from paircheck_proofs.results import Verdict


def test_a_folder_with_modules_of_common_names(cli, write, tmp_path):
    for name in ("models", "proofs", "verify"):
        write(f"{name}.py", "raise SystemExit('the wrong module')")
    done = cli("verify", "two-phase.bins*")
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


def test_claims_lists_without_deciding(cli):
    listed = cli("claims", "coupon.miss", "model.*", "--json").json["claims"]
    assert [claim["id"] for claim in listed][-2:] == ["model.witnessed", "coupon.miss"]
