"""`paircheck plan` as its users meet it: files, words and exit codes."""

import csv
import io
import json
import os
import re

import openpyxl
import pytest

from paircheck import InputError, plan

PEOPLE = ["Ana", "Bo", "Cy", "Di", "Ed", "Flo"]
ROUND_ONE = [(1, "Ana", "Bo", "fail"), (1, "Cy", "Di", "pass"), (1, "Ed", "Flo", "fail")]
NEXT = [["Ana", "Cy"], ["Bo", "Di"]]


def table(header="round,a,b,result", fail="fail", ok="pass", start="1,"):
    return f"{header}\n{start}Ana,Bo,{fail}\n{start}Cy,Di,{ok}\n{start}Ed,Flo,{fail}\n"


def test_the_three_answers():
    now = plan(PEOPLE, [*ROUND_ONE, (2, "Ana", "Cy", "pass")], max_workers=1).to_json()
    assert (now["slackers"], now["workers"]) == (["Ana", "Bo", "Ed", "Flo"], ["Cy"])
    assert (now["unknown"], now["next"], now["rounds_left"]) == (["Di"], [["Ana", "Di"]], 1)
    assert (now["done"], now["conflict"], now["notes"]) == (False, None, [])
    why = "passed with Ana (test 4), who failed with Bo (test 1)"
    assert now["reasons"]["Cy"] == {"lines": [1, 4], "promise": False, "why": why}
    deduced = plan(PEOPLE, [*ROUND_ONE, (2, "Ana", "Cy", True)], max_workers=1, evidence="deduced")
    assert (deduced.done, deduced.rounds_left, deduced.counted) == (True, 0, [1, 4])
    assert deduced.reasons["Di"]["promise"]


def test_only_a_bound_that_cites_a_claim_has_a_dagger():
    assert str(plan(PEOPLE, max_workers=1)).endswith(
        "claim many.two-rounds). †\n"
        "† Cited, and not proved in this run. To prove it: "
        "paircheck verify --kernel many.two-rounds"
    )
    assert "†" not in str(plan(PEOPLE))
    trios = str(plan(PEOPLE, [(1, PEOPLE[:3], "fail")], group=3))
    assert trios.endswith("counting this one (probing).")


@pytest.mark.parametrize(
    "content",
    [
        table(fail="\x1b[1;31mFAIL\x1b[0m", ok="PASS"),
        table("Week;Driver;Navigator;Outcome", "no", "ok").replace(",", ";"),
        table("round,a,b,failed?", "Yes", "No"),
        table("round,a,b,failed", "1", "0"),
        table("round,a,b,failed (1 = fail)", "yes", "no"),
        table("round,a,b,failures", "yes", "no"),
        table("round,a,b,did not pass", "yes", "no"),
        table("round,a,b,ok or not ok", "no", "yes"),
        table("round,a,b,exit status (1 = pass)", "0", "1"),
        table("", start="").replace(",", " "),
        table("round,a,b,passed", "0", "1"),
        table("round,a,b,result (0 = pass)", "1", "0"),
        table("# 1 means pass\nround,a,b,result", "0", "1"),
        table("round,a,b,exit code", "137", "0"),
        table("round,a,b,result,seconds,status", "✗,3,done", "✓,4,done"),
        table("a,b,result", start=""),
        table("", start=""),
        table(""),
        table("Week 1", start=""),
        table("Date,A,B,Result", start="2026-01-07,"),
        "round,pair,result\n1,Ana & Bo,fail\n,Cy & Di,pass\n,Ed & Flo,fail",
        "round,team,name,result\n1,1,Ana,F\n1,1,Bo\n1,2,Cy,P\n1,2,Di,P\n1,3,Ed,F\n1,3,Flo,F",
        ",Ana,Bo,Cy,Di,Ed,Flo\nAna,,fail\nBo\nCy,,,,pass\nDi\nEd,,,,,,fail\nFlo",
        json.dumps(
            [{"round": r, "a": a, "b": b, "passed": x == "pass"} for r, a, b, x in ROUND_ONE]
        ),
        json.dumps(ROUND_ONE),
    ],
)
def test_results_as_people_write_them(write, content):
    now = plan(PEOPLE, write("results.txt", content))
    assert (now.slackers, now.unknown, now.next) == (["Ana", "Bo", "Ed", "Flo"], ["Cy", "Di"], NEXT)


@pytest.mark.parametrize(
    "content",
    [
        "Ana\nBo\nDoe, Jane\n",
        "Name\nAna\n\nBo\n# away: Cy\nDoe, Jane\n",
        'Class 5B\nID,Student name,Email\n1,Ana,a@x\n2,Bo,b@x\n3,"Doe, Jane",d@x',
        "1;Ana\n2;Bo\n3;Doe, Jane",
        'First name,Last name\nAna,\nBo,\n"Doe,",Jane',
        'name,status\nAna,\nCy,withdrawn\nBo,active\n"Doe, Jane",',
        'Ana,Bo,"Doe, Jane"',
        '["Ana", "Bo", "Doe, Jane"]',
    ],
)
def test_people_as_they_are_listed(write, content):
    assert plan(write("people.txt", content)).unknown == ["Ana", "Bo", "Doe, Jane"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (table(fail="0", ok="1"), {}, "line 2: '0' is not a result. A number may mean either"),
        (table("", fail="0", ok="1"), {}, "no column has the results"),
        (table("round,a,b,exit_ok", "0", "1"), {}, "A number may mean either"),
        (table().replace("Flo", "Flo.example.org"), {}, "Did you mean 'Flo'"),
        (table().replace("Flo", "Flo Abernathy"), {}, "Did you mean 'Flo'"),
        ("round,a,b,Joined by,result\n1,Ana,Bo,Cy,pass", {}, "third member of the test, or a note"),
        ("Week,Driver,Navigator,Grader,result\n1,Ana,Bo,Cy,fail", {}, "third member"),
        (table(ok="timeout"), {}, "line 3: 'timeout' is not a result"),
        (table().replace("Flo", "Floh"), {}, "line 4: 'Floh' is not in .* Did you mean 'Flo'"),
        (table().replace("Cy", "cy"), {}, "Did you mean 'Cy'"),
        (table() + "1,Ana,Cy,pass", {}, "line 5: 'Ana' is tested twice"),
        (table() + "2,Ana,,pass", {}, "line 5: a name is missing"),
        ("round,a,b,result\n1,Xi,Yu,pass", {}, "'Xi' is not in the list"),
        (table(), {"max_faults": 1}, "needs --find faults"),
        (table(), {"slackers": 4, "max_workers": 2}, "one promise at most"),
        (table(), {"max_workers": 7}, "only 6 names"),
        (table(), {"slackers": 2, "group": 3}, "No strategy can ever finish"),
        (table(), {"find": "fault"}, "Did you mean 'faults'"),
    ],
)
def test_bad_input_names_the_cause(write, content, options, message):
    with pytest.raises(InputError, match=message):
        plan(PEOPLE, write("results.csv", content), **options)


@pytest.mark.parametrize(
    "content",
    [
        "Week,Driver,Navigator,Buddy,Result\n1,Ana,Bo,Ed,pass\n2,Ana,Cy,,fail",
        "1,Ana,Bo,Ed,pass\n2,Ana,Cy,fail",
    ],
)
def test_a_third_member_keeps_the_second_from_being_blamed(write, content):
    now = plan(PEOPLE, write("results.csv", content))
    assert (now.slackers, now.workers) == (["Ana", "Cy"], [])


def test_a_name_is_never_taken_for_a_round(write):
    def healthy(content):
        return plan(range(6), write("results.csv", content), find="faults").healthy

    assert healthy("0,1,pass\n2,3,fail") == healthy("src,dst,result\n0,1,ok\n2,3,bad") == [0, 1]
    assert healthy("rank0,rank1,rank2,result\n0,1,2,pass\n3,4,5,fail") == [0, 1, 2]
    assert healthy("0,1,2,pass\n0,3,4,fail") == healthy("run,a,b,result\n0,1,2,ok") == [1, 2]
    with pytest.raises(InputError, match="'src' may hold rounds or names"):
        healthy("src,via,dst,result\n0,1,2,pass\n3,4,5,fail")
    with pytest.raises(InputError, match="starts with a name"):
        plan(PEOPLE, [("Ana", "Bo", "Cy", "pass")])


@pytest.mark.parametrize(
    "content",
    [
        "n[08-10]",
        "n[08,09],n10",
        "n08 n09 n10",
        "n[01-07] (left)\nn[08-10]",
        "n08 slots=8\nn[09-10] slots=4 max_slots=8",
    ],
)
def test_nodes_as_clusters_list_them(write, content):
    now = plan(write("hosts", content), find="faults")
    assert (now.unknown, bool(now.notes)) == (["n08", "n09", "n10"], True)


def test_a_far_slip_gets_a_suggestion_too():
    now = plan(PEOPLE, [(1, "Cy", "Dee", "fail"), (1, "Ana", "Ed", "pass")])
    assert "If it is a slip for 'Di'" in now.notes[0]


def test_only_a_sheet_that_neither_file_needs_is_unused(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "class.xlsx"
    sheets = {"People": [[x] for x in PEOPLE], "Results": ROUND_ONE, "Rooms": [["A1"]]}
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    notes = [note for note in plan(path, path).notes if "The sheet" in note]
    assert notes == [f"{path}: The sheet 'Rooms' was not used."]


def test_a_name_is_listed_once():
    with pytest.raises(InputError, match="name 3: 'ana' may or may not be 'Ana' of name 1"):
        plan(["Ana", "Bo", "ana"])


@pytest.mark.parametrize("listed", [[], ["Ana (left)"]])
def test_people_join_and_leave(listed):
    now = plan([*listed, *PEOPLE[1:], "Gus"], ROUND_ONE)
    assert (now.left, now.slackers) == ({"Ana": "slacker"}, ["Bo", "Ed", "Flo"])
    assert now.next == [["Bo", "Cy"], ["Ed", "Gus"], ["Flo", "Di"]]
    assert bool(now.notes) != bool(listed)


def test_a_replaced_node_is_no_slip():
    now = plan(
        ["n1", "n2", "n3", "n5"], [(1, "n1", "n2", "ok"), (1, "n3", "n4", "fail")], find="faults"
    )
    assert (now.healthy, now.unknown, now.left) == (["n1", "n2"], ["n3", "n5"], {"n4": "unknown"})
    assert "was read as having left" in now.notes[0]


def test_a_conflict_exits_1_and_appends_nothing(cli, write):
    content = table() + "2,Ana,Cy,fail\n2,Bo,Ed,pass\n"
    write("people.txt", "\n".join(PEOPLE))
    path = write("results.csv", content)
    done = cli("plan", "people.txt", "results.csv", "--append", "--json")
    assert (done.returncode, done.json["conflict"], done.json["slackers"]) == (1, [2, 4, 6], [])
    assert done.json["repeat"][2] == {"line": 6, "group": ["Bo", "Ed"], "result": "pass"}
    assert path.read_text() == content
    assert plan(PEOPLE, [*ROUND_ONE, (1, "Ana", "Bo", "pass")]).conflict == [1, 4]


def test_faults_speak_their_own_words():
    nodes, swapped = [f"n{x}" for x in range(6)], {"pass": "fail", "fail": "pass"}
    name = dict(zip(PEOPLE, nodes, strict=True))
    one = [(r, name[a], name[b], swapped[result]) for r, a, b, result in ROUND_ONE]
    two = [*one, (2, "n0", "n2", "fail")]
    answers = [
        plan(nodes, results, find="faults", evidence=evidence, **promise)
        for results in (None, one, two, [*two, (2, "n1", "n4", "fail")])
        for promise in (
            {},
            {"max_faults": 0},
            {"max_faults": 1},
            {"max_faults": 5},
            {"slackers": 5},
        )
        for evidence in ("witnessed", "deduced")
    ]
    answers.append(plan(nodes[:2], [(1, "n0", "n1", "fail")], find="faults"))
    for now in answers:
        assert not re.search("slack|work", f"{now} {json.dumps(now.to_json())}")
    now = plan(nodes, two, find="faults").to_json()
    assert (now["healthy"], now["faulty"]) == (["n0", "n1", "n4", "n5"], ["n2"])
    assert now["reasons"]["n2"]["why"] == "failed with n0 (test 4), which passed with n1 (test 1)"


def test_a_large_cluster_gets_a_short_summary():
    nodes = [f"node{x}" for x in range(10_000)]
    results = [(1, nodes[x], nodes[x + 1], x % 100 > 0) for x in range(0, 10_000, 2)]
    now = plan(nodes, results, find="faults", max_faults=200)
    assert (len(now.healthy), len(now.next), now.rounds_left) == (9800, 200, 1)
    assert len(str(now)) < 1000


@pytest.mark.parametrize(
    ("encoding", "mark", "delimiter", "end"),
    [
        ("utf-8", "", ",", "\n"),
        ("utf-8", "\ufeff", ";", "\r\n"),
        ("utf-16-le", "\ufeff", "\t", "\r\n"),
        ("utf-16-be", "\ufeff", ",", "\n"),
        ("cp1252", "", ";", "\r\n"),
    ],
)
def test_append_keeps_the_file_as_it_is(write, encoding, mark, delimiter, end):
    def saved(text):
        return text.replace(",", delimiter).replace("\n", end).encode(encoding)

    before = saved(mark + "Note,Result,A,B,Week\nlate,fail,Zoé,Bo,Week 1\n,pass,Cy,Di,Week 1")
    path = write("results.csv", before)
    path.chmod(0o640)
    first, again = (plan(["Zoé", "Bo", "Cy", "Di"], path, append=True) for _ in range(2))
    assert path.read_bytes() == before + saved("\n,,Zoé,Cy,Week 2\n,,Bo,Di,Week 2\n")
    assert (first.appended, again.appended, again.pending) == (True, False, True)
    assert (again.next, again.rounds_left) == (first.next, first.rounds_left)
    assert path.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "content",
    [
        table("a,b,result", start=""),
        table(""),
        table("Week 1", start=""),
        table("Date,A,B,Result", start="2026-01-07,"),
        "round,pair,result\n1,Ana & Bo,fail\n,Cy & Di,pass\n,Ed & Flo,fail",
    ],
)
def test_append_follows_the_layout(write, content):
    path = write("results.csv", content)
    assert plan(PEOPLE, path, append=True).appended
    again = plan(PEOPLE, path)
    assert (again.pending, again.next) == (True, NEXT)


AWKWARD = ["=1+1", "@a", "+b", "-", "'=c", "BYE", 'x;"y"', "Doe, J.", "A & B", "#1", "007", "a"]


@pytest.mark.parametrize("group", [2, 3])
@pytest.mark.parametrize("name", ["new.csv", "new.xlsx"])
def test_awkward_names_stay_text_and_read_back(tmp_path, name, group):
    path = tmp_path / name
    first = plan(AWKWARD, path, append=True, group=group)
    again = plan(AWKWARD, path, group=group)
    assert (again.next, again.pending, again.left) == (first.next, True, {})
    if name.endswith("csv"):
        cells = [cell for row in csv.reader(io.StringIO(path.read_text())) for cell in row]
        assert "'=1+1" in cells
        assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    else:
        cell = openpyxl.load_workbook(path).active["B2"]
        assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_append_keeps_a_workbooks_other_sheets(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "class.xlsx"
    sheets = {"People": [["Name"], *([x] for x in PEOPLE)], "Marks": [["=1+2"]]}
    sheets = {**sheets, "Results": [["Round", "A", "B", "Result"], *ROUND_ONE]}
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    assert plan(path, path, append=True).next == NEXT
    book = openpyxl.load_workbook(path)
    assert book["Marks"]["A1"].value == "=1+2"
    assert list(book["Results"].values)[4:] == [(2, *test, None) for test in NEXT]


@pytest.mark.parametrize(("group", "parallel"), [("any", None), ("any", 1), ("2-3", 2), (3, None)])
def test_groups_from_start_to_end_through_the_file(tmp_path, group, parallel):
    nodes, path = [f"n{x}" for x in range(24)], tmp_path / "results.csv"
    options = {"find": "faults", "max_faults": 2, "group": group, "parallel": parallel}
    while not (now := plan(nodes, path, append=True, **options)).done:
        lines = path.read_text().splitlines()
        for i, test in enumerate(now.next, len(lines) - len(now.next)):
            lines[i] += "fail" if {"n3", "n17"} & set(test) else "pass"
        path.write_text("\n".join(lines))
    assert (now.faulty, now.unknown) == (["n3", "n17"], [])


def test_an_interrupted_append_loses_nothing(write, monkeypatch, tmp_path):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    path = write("results.csv", table())
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        plan(PEOPLE, path, append=True)
    assert (path.read_text(), list(tmp_path.iterdir())) == (table(), [path])
    monkeypatch.setattr(os, "fsync", lambda descriptor: path.write_text(table(ok="ok")))
    with pytest.raises(InputError, match="changed while it was read"):
        plan(PEOPLE, path, append=True)
    assert path.read_text() == table(ok="ok")


def test_append_refuses_what_it_cannot_write_back(write):
    content = table("round,a,b,résultat").encode("cp1252")
    path = write("results.csv", content)
    with pytest.raises(InputError, match="has no '李'"):
        plan([*PEOPLE, "李"], path, append=True)
    assert path.read_bytes() == content
    with pytest.raises(InputError, match="one test a row"):
        plan(PEOPLE, write("results.json", json.dumps(ROUND_ONE)), append=True)


@pytest.mark.parametrize(
    "text",
    ["Class 7B\nAna\nBo\n", "NODELIST\nAna\nBo\n", "Student,ID\nPoints Possible,\nAna,1\nBo,2\n"],
)
def test_a_caption_is_no_person(write, text):
    answer = plan(write("people.csv", text)).to_json()
    assert answer["unknown"] == ["Ana", "Bo"]
    assert any("not used" in note for note in answer["notes"])
