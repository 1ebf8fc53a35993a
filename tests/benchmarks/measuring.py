"""Time whole processes, paircheck's and its peers'."""

import atexit
import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tarfile
import tempfile
import threading
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from qbf import qdimacs

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
MINUTE = 60
RELEASE = "fdf1e5f"
FOLDERS = ("models", "proofs", "verify")


@dataclass
class Timed:
    seconds: float
    megabytes: float
    status: int
    output: str
    cpu: float  # seconds, with those of its workers

    @property
    def json(self):
        return json.loads(self.output)


def timed(command, limit, folder=None, env=None):
    started = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)),
        stdout=subprocess.PIPE,
        text=True,
        cwd=folder,
        env=env,
        process_group=0,
    )
    alarm = threading.Timer(limit, os.killpg, [process.pid, signal.SIGKILL])
    alarm.start()
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)  # the peak of the process and of its workers
    alarm.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    seconds, cpu = time.perf_counter() - started, usage.ru_utime + usage.ru_stime
    return Timed(seconds, usage.ru_maxrss / 1024, process.returncode, output, cpu)


def paircheck(words, limit=MINUTE, status=0, env=None):
    """The run, or None if it was undecided. Any other exit status stops the benchmark."""
    flags = [] if words == "--help" else ["--json", "--timeout", limit]
    run = timed([sys.executable, "-m", "paircheck", *words.split(), *flags], limit + 30, HERE, env)
    assert run.status in (status, 3), f"paircheck {words}: {run.output}"
    return run if run.status == status else None


def release(words, limit=MINUTE, status=0):
    """The same for the first release, taken from git and run with today's libraries."""
    return paircheck(words, limit, status, release_env())


@cache
def release_folder():
    folder = Path(tempfile.mkdtemp(prefix="paircheck-release-"))
    atexit.register(shutil.rmtree, folder)
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    return folder


def release_env():
    paths = (str(release_folder() / name) for name in FOLDERS)
    return {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}


def spin(n, workers, rounds, limit):
    """The verifier's run, without the time to compile it, and whether it found no error."""
    with tempfile.TemporaryDirectory() as folder:
        sizes = [f"-DN={n}", f"-DW={workers}", f"-DR={rounds}"]
        quiet = {"cwd": folder, "check": True, "capture_output": True}
        subprocess.run(["spin", *sizes, "-a", HERE / "probing.pml"], **quiet)
        options = ["-O2", "-DSAFETY", "-DNOBOUNDCHECK", "-DMEMLIM=16000"]
        subprocess.run(["cc", *options, "-o", "pan", "pan.c"], **quiet)
        run = timed(["./pan", f"-w{min(n + 1, 28)}"], limit, folder)
    errors = re.search(r"errors: (\d+)", run.output)
    if errors is None or (errors[1] == "0" and "not completed" in run.output):
        return None, None
    return run, errors[1] == "0"


def depqbf(game, rounds, limit):
    """The run, and whether a strategy exists; None if time ran out."""
    with tempfile.NamedTemporaryFile("w", suffix=".qdimacs") as file:
        file.write(qdimacs(game, rounds))
        file.flush()
        run = timed(["depqbf", file.name], limit)
    return run, {10: True, 20: False}.get(run.status)
