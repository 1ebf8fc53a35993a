"""Which calls share a process, and what happens to the others when one of them goes wrong."""

import os
import signal
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from paircheck.runner import workers
from paircheck.runner.launching import Launch
from paircheck.runner.sources import Source
from paircheck_models.errors import Fault


def outcomes(*calls, reuse=True, timeout=60):
    answers = workers.run_all(enumerate(calls), 1, timeout, Launch(reuse=reuse))
    return [outcome for _, outcome in answers]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_our_own_calls_share_a_process_that_ends_with_the_last(monkeypatch, method):
    monkeypatch.setenv("PAIRCHECK_START_METHOD", method)
    [process] = set(outcomes(os.getpid, os.getpid, os.getpid))
    assert not psutil.pid_exists(process)


def test_other_calls_and_long_ones_get_a_process_each(monkeypatch):
    assert len(set(outcomes(os.getpid, os.getpid, reuse=False))) == 2
    monkeypatch.setattr(workers, "LONGEST_REUSED", 0)
    assert len(set(outcomes(os.getpid, os.getpid))) == 2


def test_a_users_file_never_runs_in_a_shared_process():
    users = partial(lambda source: os.getpid(), source=Source(Path(), Path("s.py"), "go"))
    before, own, after = outcomes(os.getpid, users, os.getpid)
    assert before == after != own


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (partial(divmod, 1, 0), Fault),
        (partial(signal.raise_signal, signal.SIGKILL), workers.Died),
        (partial(time.sleep, 60), workers.TimedOut),
    ],
)
def test_a_call_that_goes_wrong_costs_only_its_own_answer(call, error):
    timeout = 0.5 if error is workers.TimedOut else 60
    before, wrong, after = outcomes(os.getpid, call, os.getpid, timeout=timeout)
    assert isinstance(wrong, error)
    assert psutil.pid_exists(before) is psutil.pid_exists(after) is False
    assert before != after
