"""Run calls in child processes that can be killed.

CaDiCaL cannot be interrupted, and a user's strategy may never return. Each call gets a fresh
process rather than a place in a pool: two strategy files can then import different neighbours of
one name, and no solver's answer depends on what ran before it.
"""

import contextlib
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from paircheck_models.errors import Fault, InputError, Undecided

T = TypeVar("T")
Key = TypeVar("Key")

# Forking lets a call be any function, a lambda included, and needs no `__main__` guard.
START_METHOD = "fork" if hasattr(os, "fork") else "spawn"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
PR_SET_PDEATHSIG = 1


class Died(Undecided):
    """A worker ended without an answer."""

    def __init__(self, status: int | None) -> None:
        super().__init__(status)
        self.status = status

    def __str__(self) -> str:
        if self.status is not None and self.status < 0:
            return f"the worker process was killed by signal {-self.status} (out of memory?)"
        return f"the worker process exited with status {self.status}"


def isolated(call: Callable[[], T], timeout: float, start_method: str = START_METHOD) -> T:
    """The call's value. Raises what it raised, or `Undecided` when time runs out."""
    [(_, outcome)] = run_all([(None, call)], 1, timeout, start_method)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def run_all(
    calls: Iterable[tuple[Key, Callable[[], T]]],
    jobs: int,
    timeout: float,
    start_method: str = START_METHOD,
) -> Generator[tuple[Key, T | Exception], None, None]:
    """Each call's value or error, as they finish. Closing the generator kills what still runs."""
    waiting = iter(calls)
    running: dict[_Worker, Key] = {}
    try:
        while True:
            while len(running) < jobs and (item := next(waiting, None)):
                running[_start(item[1], timeout, start_method)] = item[0]
            if not running:
                return
            soonest = min(worker.deadline for worker in running) - time.monotonic()
            ready = wait([worker.pipe for worker in running], min(max(soonest, 0), 3600))
            for worker in list(running):
                if worker.pipe in ready:
                    outcome = worker.answer()
                elif time.monotonic() >= worker.deadline:
                    outcome = Undecided(f"no answer in {timeout:g} s; raise --timeout")
                else:
                    continue
                worker.kill()
                yield running.pop(worker), outcome
    finally:
        for worker in running:
            worker.kill()


@dataclass(frozen=True)
class _Worker:
    process: BaseProcess
    pipe: Connection
    deadline: float

    def answer(self) -> Any:
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            return Died(self.process.exitcode)

    def kill(self) -> None:
        if hasattr(os, "killpg") and self.process.pid:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)  # with whatever a strategy started
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _start(call: Callable[[], object], timeout: float, start_method: str) -> _Worker:
    context: Any = multiprocessing.get_context(start_method)
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(call, sender, os.getpid()), daemon=True)
    # Daemons may not have children, lest these be orphaned. Ours die with their parent.
    this = multiprocessing.current_process()
    was_daemon, this.daemon = this.daemon, False
    try:
        process.start()
    finally:
        this.daemon = was_daemon
    sender.close()
    return _Worker(process, receiver, time.monotonic() + timeout)


def _work(call: Callable[[], object], pipe: Connection, parent: int) -> None:
    _depend_on(parent)
    # Standard output belongs to the command's answer, whatever a strategy prints.
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    outcome: object
    try:
        outcome = call()
    except (InputError, Undecided, Fault) as error:
        outcome = error
    except MemoryError:
        outcome = Undecided("the worker process ran out of memory")
    except Exception:
        outcome = Fault(f"unexpected error\n{traceback.format_exc()}")
    sys.stderr.flush()
    pipe.send(outcome)


def _depend_on(parent: int) -> None:
    """Leave Ctrl-C to the parent, and on Linux die with it even if it is killed outright."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    if hasattr(os, "setsid"):
        os.setsid()
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
