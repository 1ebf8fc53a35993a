import compileall
import gc
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from subprocess import PIPE
from textwrap import dedent

import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[1]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    # NumPy starts threads that spin for a while in every process, on the other tests' core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Under PYTHONDONTWRITEBYTECODE, each process that a test starts would compile the source anew.
    if not hasattr(config, "workerinput"):
        for folder in ("models", "proofs", "verify"):
            compileall.compile_dir(ROOT / folder, quiet=2)


def pytest_collection_finish():
    # Engines make millions of small tuples, and each collection would walk every library.
    gc.freeze()
    gc.set_threshold(200_000)


@pytest.fixture(scope="session")
def warm_cli(tmp_path_factory):
    """Like `subprocess.run` on the command line, without the wait for Python's imports."""
    folder = tmp_path_factory.mktemp("warm")
    streams = folder / "out", folder / "err"
    command = [sys.executable, ROOT / "tests/warm_cli.py"]
    with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, text=True) as server:

        def run(words, cwd):
            for stream in streams:
                stream.write_bytes(b"")
            request = [words, str(cwd), dict(os.environ), *map(str, streams)]
            print(json.dumps(request), file=server.stdin, flush=True)
            code = int(server.stdout.readline())
            return subprocess.CompletedProcess(words, code, *map(Path.read_text, streams))

        yield run


@pytest.fixture
def cli(tmp_path, request):
    """Run the command line in an empty folder; with `fresh` or `env`, in a new interpreter."""

    def run(*words, fresh=False, env=None):
        words = list(map(str, words))
        if fresh or env or sys.platform != "linux":
            command = [sys.executable, "-m", "paircheck", *words]
            done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, env=env)
        else:
            done = request.getfixturevalue("warm_cli")(words, tmp_path)
        assert "Traceback" not in done.stderr, done.stderr
        done.json = json.loads(done.stdout) if "--json" in words else None
        return done

    return run


@pytest.fixture
def write(tmp_path):
    """Write a file into that folder."""

    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return path

    return save


@pytest.fixture
def examples(tmp_path):
    """Copy the examples into that folder."""
    return shutil.copytree(ROOT / "examples", tmp_path / "examples")


@pytest.fixture(scope="session")
def coq():
    """For tests that need Coq, which CI must have."""
    if shutil.which("coqc") is None and not os.environ.get("CI"):
        pytest.skip("install Coq to test the kernel")
