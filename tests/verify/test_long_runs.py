"""Interruption, resumption and clusters, with real processes."""

import json
import signal
import subprocess
import sys
import time

import psutil
import pytest
from distributed import LocalCluster

import paircheck
from paircheck.runner import cluster, identity

# For n = 6 it waits while a file called "hold" exists, and says which process is waiting.
STRATEGY = """
import os, time
from helper import next_round
def go(view):
    while view.n == 6 and os.path.exists({hold!r}):
        open({hold!r} + "-" + str(os.getpid()), "w").close()
        time.sleep(0.05)
    return next_round(view)
"""
HELPER = "from paircheck_models.strategies.round_robin import next_round\n"
GATE = """
[[check]]
name = "first"
strategy = "round-robin"
n = 6
slackers = 3
engine = "sat"
[[check]]
name = "second"
strategy = "s.py:go"
n = [4, 6]
slackers = 2
"""


@pytest.fixture
def gate(write, tmp_path):
    write("s.py", STRATEGY.format(hold=str(tmp_path / "hold")))
    write("helper.py", HELPER)
    return write("gate.toml", GATE)


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return value


def held_run(folder, *flags):
    """A run that has reached the piece that waits, and that piece's process."""
    (folder / "hold").touch()
    command = [sys.executable, "-m", "paircheck", "verify", "gate.toml", "--out", "out", *flags]
    run = subprocess.Popen([*command, "--jobs", "1"], cwd=folder, stderr=subprocess.PIPE, text=True)
    marker = wait_until(lambda: list(folder.glob("hold-*")))[0]
    return run, psutil.Process(int(marker.name.partition("-")[2]))


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def results(folder):
    return json.loads((folder / "out/results.json").read_text())


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_reports_what_it_has(gate, tmp_path, stop):
    assert paircheck.verify(gate, out=tmp_path / "out")
    run, worker = held_run(tmp_path)
    run.send_signal(stop)
    assert "Traceback" not in run.communicate()[1]
    assert run.returncode == 3
    assert is_gone(worker)
    assert results(tmp_path)["complete"] is False
    assert [c["verdict"] for c in results(tmp_path)["claims"]] == ["confirmed", "undecided"]
    assert json.loads((tmp_path / "out/previous/results.json").read_text())["complete"]


def test_resuming_after_kill_9_gives_the_results_of_an_unbroken_run(gate, cli, tmp_path):
    unbroken = cli("verify", "gate.toml", "--out", "other", "--json").json
    run, worker = held_run(tmp_path)
    run.kill()
    run.communicate()
    wait_until(lambda: is_gone(worker))
    (tmp_path / "hold").unlink()
    resumed = cli("verify", "gate.toml", "--out", "out", "--resume", "--json").json
    assert resumed.pop("timing")["reused"] == 2
    assert unbroken.pop("timing")["reused"] == 0
    assert resumed == unbroken


def test_resume_notices_changed_code_data_and_damage(gate, write, tmp_path):
    def resume():
        result = paircheck.verify(gate, out=tmp_path / "out", resume=True)
        return result.results["timing"]["reused"], result.claims[1]["verdict"]

    data = write("data.txt", "yes")
    write("helper.py", HELPER + f"if open({str(data)!r}).read() == 'no': next_round = lambda v: []")
    assert resume() == (0, "confirmed")
    assert resume() == (3, "confirmed")
    write("data.txt", "no")
    assert resume() == (1, "refuted")
    write("helper.py", HELPER)
    assert resume() == (1, "confirmed")
    write("s.py", "def go(view): return []")
    assert resume() == (1, "refuted")
    for piece in (tmp_path / "out").rglob("*.zip"):
        piece.write_bytes(piece.read_bytes()[:-30])
    assert resume() == (0, "refuted")


def test_resume_notices_a_file_opened_by_a_bytes_path(write, tmp_path):
    data = write("data.txt", "[(0, 1)]")
    write("s.py", f"def go(view): return eval(open({bytes(data)!r}).read())")
    gate = write("gate.toml", '[[check]]\nstrategy = "s.py:go"\nn = 2\nslackers = 2')
    assert paircheck.verify(gate, out=tmp_path / "out")
    write("data.txt", "[]")
    assert not paircheck.verify(gate, out=tmp_path / "out", resume=True)


def test_no_scheduler_or_no_dask(gate, tmp_path, monkeypatch):
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as closed:
        address = closed.scheduler_address
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with pytest.raises(paircheck.InputError, match="Start one with `dask scheduler`"):
        paircheck.verify(gate, out=tmp_path / "out", scheduler=address)
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(paircheck.InputError, match="Install the extra"):
        paircheck.verify(gate, out=tmp_path / "out", scheduler=address)


@pytest.fixture(scope="module")
def dask():
    options = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local:
        yield local


def test_a_cluster_survives_a_killed_worker(gate, cli, tmp_path, dask):
    local = cli("verify", "gate.toml", "--out", "other", "--json").json
    run, piece = held_run(tmp_path, "--scheduler", dask.scheduler_address)
    piece.parent().kill()
    wait_until(lambda: is_gone(piece))
    (tmp_path / "hold").unlink()
    run.communicate()
    assert run.returncode == 0
    assert results(tmp_path)["claims"] == local["claims"]
    assert paircheck.recheck(tmp_path / "out")
    assert cli("verify", "gate.toml", "--out", "out", "--resume", "--json").json["timing"]["reused"]
    dask.wait_for_workers(2)  # for the next test


def test_an_optimum_survives_a_killed_worker(dask):
    game = ["-n", "13", "--slackers", "5", "--evidence", "deduced", "--json"]
    command = [sys.executable, "-m", "paircheck", "optimum", *game]
    run = subprocess.Popen(
        [*command, "--scheduler", dask.scheduler_address], stdout=subprocess.PIPE
    )
    busy = wait_until(lambda: [w.pid for w in dask.scheduler.workers.values() if w.processing])
    psutil.Process(busy[0]).kill()
    assert json.loads(run.communicate()[0])["rounds"] == 5
    assert dask.scheduler.n_tasks >= 2
    dask.wait_for_workers(2)  # for the next test


def test_a_cluster_keeps_time_limits_and_stops_when_interrupted(gate, tmp_path, dask):
    run, piece = held_run(tmp_path, "--scheduler", dask.scheduler_address)
    run.terminate()
    run.communicate()
    wait_until(lambda: is_gone(piece))
    late = paircheck.verify(gate, out=tmp_path / "out", scheduler=dask.scheduler_address, timeout=2)
    assert late.exit_code == 3
    assert "--timeout" in late.claims[1]["scope"]


def test_one_check_runs_on_a_cluster_with_the_same_libraries(gate, write, dask, monkeypatch):
    write("lab/__init__.py", "")
    write("lab/rule.py", "from paircheck_models.strategies.probing import probe_and_pair as go")
    strategy = f"{write('lab/s.py', 'from .rule import go')}:go"
    job = {"n": 32, "max_workers": 2, "rounds": 2, "scheduler": dask.scheduler_address}
    assert paircheck.check(strategy, **job).rounds == 2
    monkeypatch.setitem(identity.versions(), "numpy", "0.1")
    with pytest.raises(paircheck.InputError, match=r"worker has numpy .* \(here: 0\.1\)"):
        paircheck.verify(gate, out=gate.parent / "out", scheduler=dask.scheduler_address)
