import json
from xml.etree import ElementTree

import pytest

import paircheck

CHECK = '[[check]]\nname = "it"\nstrategy = "probing"\nn = 8\nrounds = 2\n'


def test_the_example_gate(cli, examples, tmp_path):
    done = cli("verify", "examples/gate.toml", "--out", "out", "--junit", "ci/junit.xml", "--json")
    assert done.returncode == 0
    assert [c["verdict"] for c in done.json["claims"]] == ["confirmed", "refuted", "confirmed"]
    assert done.json == json.loads((tmp_path / "out/results.json").read_text())
    assert all((tmp_path / "out" / name).is_file() for name in done.json["files"])
    assert "\x1b" not in done.stderr
    assert paircheck.recheck(tmp_path / "out")
    suite = ElementTree.parse(tmp_path / "ci/junit.xml").find("testsuite")
    assert (len(suite), suite.get("failures"), suite.get("errors")) == (3, "0", "0")


@pytest.mark.parametrize(
    ("rest", "options", "exit_code", "junit"),
    [
        ('max_worker_share = "1/4"', {}, 0, "system-out"),
        ("max_worker_share = 0.375", {}, 1, "failure"),
        ('min_slackers = 6\nexpect = "refuted"', {}, 1, "failure"),
        ('slackers = 5\nexpect = "refuted"', {}, 0, "system-out"),
        ('slackers = 5\nexpect = "refuted"', {"strict": True}, 1, "failure"),
        ("slackers = 6", {"timeout": 1e-6}, 3, "error"),
    ],
)
def test_exit_codes(write, tmp_path, rest, options, exit_code, junit):
    gate, xml = write("gate.toml", CHECK + rest), tmp_path / "junit.xml"
    assert paircheck.verify(gate, out=tmp_path, junit=xml, **options).exit_code == exit_code
    assert ElementTree.parse(xml).find(".//testcase")[0].tag == junit


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CHECK + "min_slacker = 6", "Did you mean 'min_slackers'"),
        (CHECK.replace("[check]", "[checks]"), "Did you mean 'check'"),
        (CHECK, "exactly one of"),
        (CHECK + 'max_worker_share = "3/0"', "fraction"),
        (CHECK + 'slackers = "6"', "whole number"),
        (CHECK + 'slackers = 6\nexpect = "proved"', "confirmed, refuted"),
        (CHECK.replace("8", "[]") + "slackers = 6", "number of people"),
        ((CHECK + "slackers = 6\n") * 2, "check 2: An earlier check"),
        (CHECK.replace("it", "é").encode("cp1252"), "line 2: this is not UTF-8"),
        (CHECK.replace("2", "-2") + "slackers = 6", "1: rounds must be at least 0"),
        ("", "no checks"),
        ("[[check]\n", "line 1"),
    ],
)
def test_wrong_gates_write_nothing(write, tmp_path, content, message):
    with pytest.raises(paircheck.InputError, match=message):
        paircheck.verify(write("gate.toml", content), out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_neighbours_of_one_name_are_kept_apart(write, tmp_path):
    gate = ""
    for name, helper in (("good", "[(0, 1)]"), ("bad", "[]")):
        write(f"{name}/helper.py", f"ROUND = {helper}")
        write(f"{name}/s.py", "import helper\ndef go(view): return helper.ROUND")
        gate += f'[[check]]\nstrategy = "{name}/s.py:go"\nn = 2\nslackers = 2\n'
    result = paircheck.verify(write("gate.toml", gate), out=tmp_path / "out", jobs=1)
    assert [claim["verdict"] for claim in result.claims] == ["confirmed", "refuted"]


def test_a_strategy_that_raises_is_bad_input(write, tmp_path):
    write("s.py", "def go(view): raise ValueError('oops')")
    gate = write("gate.toml", CHECK.replace("probing", "s.py:go") + "slackers = 6")
    result = paircheck.verify(gate, out=tmp_path / "out")
    assert (result.exit_code, result.claims[0]["verdict"]) == (2, "undecided")
    assert "s.py, line 1" in str(result)


def test_failed_runs_keep_the_last_report_that_passed(write, tmp_path):
    out, mine = tmp_path / "out", write("out/certificates/mine.txt", "not paircheck's")
    write("out/report.md", "nor is this")
    paircheck.verify(write("gate.toml", CHECK + "slackers = 6"), out=out)
    passed = (out / "report.html").read_bytes()
    for slackers in (5, 4):
        assert not paircheck.verify(write("gate.toml", f"{CHECK}slackers = {slackers}"), out=out)
    assert (out / "previous/report.html").read_bytes() == passed
    assert len(list((out / "certificates/it").iterdir())) == 1
    assert mine.exists()
    assert [path.read_text() for path in out.glob("*.bak")] == ["nor is this"]
