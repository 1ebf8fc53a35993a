import json
import subprocess
import sys
from pathlib import Path

import pytest

import paircheck
from paircheck.commands import recheck

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture
def proof(tmp_path):
    job = {"n": 8, "slackers": 4, "evidence": "deduced", "certificate": tmp_path / "made"}
    cnf = Path(paircheck.check("round-robin", engine="sat", **job).certificates[0])
    assert paircheck.recheck(cnf)
    return cnf


@pytest.fixture
def lost(tmp_path):
    result = paircheck.check("probing", n=8, slackers=5, rounds=2, certificate=tmp_path / "made")
    assert paircheck.recheck(result.certificates)
    return Path(result.certificates[0])


def judged(path):
    result = paircheck.recheck(path)
    [judgement] = result.certificates
    return result.exit_code, judgement.reason


@pytest.mark.parametrize(
    "spoil",
    [
        lambda steps: steps[: len(steps) // 2],
        lambda steps: steps[: -len(b"0\n")],
        lambda steps: b"0\n",
        lambda steps: b"",
    ],
)
def test_a_spoilt_proof_is_rejected(proof, spoil):
    drat = proof.with_suffix(".drat")
    drat.write_bytes(spoil(drat.read_bytes()))
    assert judged(proof)[0] == 1


@pytest.mark.parametrize(
    "spoil",
    [
        lambda cnf: cnf.replace(b'"m":4', b'"m":3'),
        lambda cnf: cnf.replace(b'"n":8', b'"n":200'),
        lambda cnf: cnf.replace(b'"round-robin"', b'"probing"'),
        lambda cnf: cnf + b"-1 0\n",
    ],
)
def test_a_proof_for_another_formula_is_rejected(proof, spoil):
    proof.write_bytes(spoil(proof.read_bytes()))
    assert judged(proof)[0] == 1


def test_windows_line_ends_change_nothing(proof):
    for path in (proof, proof.with_suffix(".drat")):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert judged(proof)[0] == 0


@pytest.mark.parametrize(
    ("change", "exit_code", "reason"),
    [
        ({"slackers": [0, 1]}, 1, "breaks the promise"),
        ({"slackers": [3, 4, 5, 6, 7]}, 1, "would not give these outcomes"),
        ({"history": [[], []]}, 1, "does not allow round 1"),
        ({"history": [[[0, 0, False]]]}, 1, "twice"),
        ({"history": [[[0, 1, 0]]]}, 2, "bool"),
        ({"format": 2}, 2, "upgrade"),
        ({"game": {"n": 8, "m": 0, "promise": "at least", "evidence": "witnessed"}}, 2, "built-in"),
        ({"kind": "os.system"}, 2, "no kind"),
        ({"game": {"n": 10**9, "m": 2}}, 2, "at most"),
    ],
)
def test_a_spoilt_counterexample(lost, change, exit_code, reason):
    lost.write_text(json.dumps(json.loads(lost.read_text()) | change))
    assert judged(lost)[0] == exit_code
    assert reason in judged(lost)[1]


def test_a_won_play_is_no_counterexample(lost):
    stored = json.loads(lost.read_text())
    stored["history"] = paircheck.play("probing", n=8, who=stored["slackers"]).history
    lost.write_text(json.dumps(stored))
    assert judged(lost) == (1, "everyone is witnessed")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.json", "{"),
        ("a.json", "[" * 10**5),
        ("a.cnf", "p cnf 1 1"),
        ("a.smt2", ""),
        ("a.txt", ""),
    ],
    ids=range(5),
)
def test_nothing_to_check_is_bad_input(cli, write, name, content):
    assert cli("recheck", write(f"folder/{name}", content)).returncode == 2
    assert cli("recheck", "folder").returncode == 2


def test_an_oversized_file_is_not_read(lost):
    with lost.open("ab") as file:
        file.truncate(recheck.LIMITS[".json"] + 1)
    assert judged(lost) == (2, f"{lost} is larger than the limit of 50 MB.")


def test_the_samples_of_every_released_format_are_accepted_without_a_solver():
    code = (
        "import sys; sys.modules.update(dict.fromkeys(['pysat', 'z3', 'sympy', 'cvc5', "
        "'paircheck_proofs.engines'])); from paircheck.cli import main; main()"
    )
    printed = subprocess.check_output([sys.executable, "-c", code, "recheck", SAMPLES, "--json"])
    for judgement in json.loads(printed)["certificates"]:
        other = judgement["path"].endswith((".smt2", "schedule-n5-m3-deduced.json"))
        assert judgement["status"] == ("not checked" if other else "accepted")


def test_the_saved_samples_still_play():
    saved = SAMPLES / "format-1"
    assert paircheck.check(saved / "optimum-n5-m3.json", slackers=3).rounds == 4
    schedule = saved / "schedule-n5-m3-deduced.json"
    assert paircheck.check(schedule, slackers=3, evidence="deduced").rounds == 3
