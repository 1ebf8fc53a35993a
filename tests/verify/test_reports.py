import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

import paircheck
from paircheck.commands.abridge import abridge
from paircheck.reports import junit, overview, pages, words
from paircheck.reports.terminal.verify import summary
from paircheck.reports.typesetting import with_scripts

ROOT = Path(__file__).parents[2]
PAPER = ROOT / "reports/paper"
NASTY = "<script>a|b</script> & *x* `y` [z](u) x^2 $q$"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ids, self.links, self.texts = set(), [], [], []
        self.feed(html)
        self.text = "".join(self.texts)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]

    def handle_data(self, data):
        self.texts.append(data)


def both_pages(folder):
    markdown = MarkdownIt().enable("table").render((folder / "report.md").read_text("utf-8"))
    return Page((folder / "report.html").read_text("utf-8")), Page(markdown)


def dead_links(folder):
    return [
        link
        for page in both_pages(folder)
        for link in page.links
        if not (link[1:] in page.ids or (folder / link).exists() or link.startswith("https://"))
    ]


@pytest.fixture(scope="module")
def results():
    return json.loads((PAPER / "results.json").read_bytes())


@pytest.fixture(scope="module")
def rendered(results):
    return pages.render(results)


def test_the_committed_report_matches_the_ledger(results):
    assert (results["complete"], results["depth"], results["exit_code"]) == (True, "full", 0)
    ledger = paircheck.claims().claims
    for stated, claim in zip(ledger, results["claims"], strict=True):
        expected = "proved" if claim["basis"] == "kernel" else stated["expected"]
        assert claim.items() >= (stated | {"expected": expected, "verdict": expected}).items()


def test_no_proof_in_the_committed_report_rests_on_writing(results):
    proved = [claim for claim in results["claims"] if claim["verdict"] == "proved"]
    assert {claim["basis"] for claim in proved} == {"kernel", "solver"}
    assert not any(map(words.written_steps, proved))
    assert {claim["basis"] for claim in results["claims"] if claim not in proved} == {None}


def test_a_written_step_shows_wherever_the_verdict_does(results):
    [claim] = [claim for claim in results["claims"] if claim["id"] == "many.five-rounds"]
    step = {"method": words.WRITTEN, "scope": "A leap.", "certificates": [], "steps": []}
    written = {**claim, "basis": "model", "evidence": [step], "tables": {}}
    changed = {**results, "claims": [written]}
    page = pages.render(changed)["report.md"]
    assert (page.count("**■ proved †**"), page.count("**■ proved**")) == (3, 1)  # and the legend
    assert "A leap." in page
    assert "proved †" in summary(changed)
    assert "proved †" in junit.render(changed).decode()


def test_the_committed_report_is_small_whole_and_rechecks(rendered):
    assert sum(path.stat().st_size for path in PAPER.rglob("*") if path.is_file()) < 5_000_000
    assert dead_links(PAPER) == []
    assert rendered["report.md"] == (PAPER / "report.md").read_text("utf-8")
    assert paircheck.recheck(PAPER / "certificates")


def test_the_readme_repeats_the_answer(results):
    table = re.search(r"\| rounds \|.*?\n\n", (PAPER / "report.md").read_text("utf-8"), re.DOTALL)
    assert re.sub(r"\[(.*?)\]\(.*?\)", r"\1", table[0]) in (ROOT / "README.md").read_text("utf-8")


def test_the_first_screen_shows_only_what_was_decided(results):
    claims = [
        {
            **claim,
            "verdict": "undecided",
            "tables": {"frontier": claim["tables"].get("frontier", [])},
        }
        for claim in results["claims"]
    ]
    assert overview.best_shares(results["claims"])["possible"][3]["share"] == "3/8"
    assert not any(overview.best_shares(claims).values())
    page = pages.render({**results, "claims": claims, "complete": False, "exit_code": 3})
    assert "incomplete" in page["report.md"]
    assert "What holds" not in page["report.md"]


def test_the_same_run_gives_the_same_files(cli, tmp_path):
    globs = ["many.two-rounds", "many.any-size", "matching.log-inequality"]
    runs = [
        cli("verify", *globs, "--out", seed, "--json", env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    ]
    assert [run.returncode for run in runs] == [0, 0]
    assert {**runs[0].json, "timing": None} == {**runs[1].json, "timing": None}
    for name in runs[0].json["files"]:
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes(), name
    abridge(tmp_path / "1", tmp_path / "short")
    assert dead_links(tmp_path / "1") == dead_links(tmp_path / "short") == []


def test_users_text_stays_text(write, tmp_path):
    write("s.csv", f"1,{NASTY},</svg>\x07\n1,c,d\n")
    gate = write("g.toml", f"[[check]]\nname = '{NASTY}'\nstrategy = 's.csv'\nslackers = 2")
    assert paircheck.verify(gate, out=tmp_path / "out", junit=tmp_path / "j.xml").exit_code == 1
    for page in both_pages(tmp_path / "out"):
        assert not page.tags & {"script", "em", "sup"}
        assert page.text.count(NASTY) >= 4
    assert dead_links(tmp_path / "out") == []
    assert ElementTree.parse(tmp_path / "j.xml").find(".//testcase").get("name") == NASTY
    [figure] = (tmp_path / "out/figures").iterdir()
    assert NASTY[:16] in "".join(ElementTree.parse(figure).getroot().itertext())


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("(1 − ε)^k, so", "(1 − ε)<sup>k</sup>, so"),
        ("n^(−(1+α)) log_{1/p} m", "n<sup>−(1+α)</sup> log<sub>1/p</sub> m"),
        ("P_d and min_slackers ^(", "P<sub>d</sub> and min_slackers ^("),
    ],
)
def test_typesetting(text, typeset):
    assert with_scripts(text, str) == typeset


# The report is put in a frame, because a headless window cannot be as narrow as a phone.
WIDTHS = 360, 1280
FRAME = """<iframe src="report.html" width="{}" height="800"></iframe>"""
PROBE = """<script>onload = () => document.title = JSON.stringify(Array.from(frames, frame => {
  const page = frame.document, root = page.documentElement;
  page.querySelectorAll('details').forEach(fold => fold.open = true);
  const sized = tag => [...page.querySelectorAll(tag)].map(e => e.getBoundingClientRect().height);
  return {
    overflow: root.scrollWidth - root.clientWidth,
    firstScreen: page.querySelector('.columns').getBoundingClientRect().bottom,
    math: sized('math'), figures: sized('svg'),
    fetched: frame.performance.getEntriesByType('resource').length } }))</script>"""


def test_the_page_in_a_browser(rendered, tmp_path):
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if browser is None and not os.environ.get("CI"):
        pytest.skip("install chromium to test the page in a browser")
    (tmp_path / "report.html").write_text(rendered["report.html"], "utf-8")
    (tmp_path / "probe.html").write_text(PROBE + "".join(map(FRAME.format, WIDTHS)))
    flags = [
        *["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
        *["--disable-background-networking", "--disable-component-update"],
        *["--no-sandbox"] * (os.geteuid() == 0),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    command = [browser, *flags, "--allow-file-access-from-files", "--dump-dom"]
    dom = subprocess.check_output([*command, (tmp_path / "probe.html").as_uri()], timeout=120)
    frames = json.loads(re.search(rb"<title>(.*?)</title>", dom)[1])
    for width, seen in zip(WIDTHS, frames, strict=True):
        assert (seen["overflow"], seen["fetched"]) == (0, 0)
        assert len(seen["math"]) > 100
        assert len(seen["figures"]) >= 7
        assert min(seen["math"] + seen["figures"]) > 5
        assert width < 1000 or seen["firstScreen"] <= 800
