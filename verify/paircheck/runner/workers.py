"""Run calls in child processes that can be killed.

CaDiCaL cannot be interrupted, and a user's strategy may never return. A call of a user's code gets
a fresh process, so that two strategy files can import different neighbours of one name. Paircheck's
own calls may follow each other in one process, since starting it costs more than most of them do.
"""

import contextlib
import math
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, field, replace
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from paircheck.runner.launching import STOP_SIGNALS, Launch, start
from paircheck.runner.sources import source_of
from paircheck_models.errors import InputError, Undecided

T = TypeVar("T")
Key = TypeVar("Key")

LOCAL = Launch()
LONGEST_REUSED = 5.0  # seconds; a longer call may leave its process holding much memory


class TimedOut(Undecided):
    """A worker was killed at its time limit."""

    @classmethod
    def after(cls, timeout: float) -> "TimedOut":
        return cls(f"no answer in {timeout:g} s; raise --timeout")


class Died(Undecided):
    """A worker ended without an answer."""

    def __init__(self, status: int | None) -> None:
        super().__init__(status)
        self.status = status

    @property
    def was_killed(self) -> bool:
        return self.status is not None and self.status < 0

    def __str__(self) -> str:
        if self.status and self.was_killed:
            return f"the worker process was killed by signal {-self.status} (out of memory?)"
        return f"the worker process exited with status {self.status}"

    def blamed_on(self, strategy: str) -> Exception:
        """A worker that runs a user's code exits only if that code tells it to."""
        if self.status is None or self.was_killed:
            return self
        return InputError(
            f"{strategy} exited the process with status {self.status}. "
            "A strategy must return a round."
        )


@contextlib.contextmanager
def on_stop_signals(handler: Any) -> Iterator[None]:
    """Treat Ctrl-C and SIGTERM alike for a while. Only the main thread receives them."""
    numbers = STOP_SIGNALS if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield
    finally:
        for number, previous in before.items():
            signal.signal(number, previous)


def isolated(call: Callable[[], T], timeout: float, launch: Launch = LOCAL) -> T:
    """The call's value. Raises what it raised, or `Undecided` when time runs out."""
    [(_, outcome)] = run_all([(None, call)], 1, timeout, launch)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def run_all(
    calls: Iterable[tuple[Key, Callable[[], T]]],
    jobs: int,
    timeout: float,
    launch: Launch = LOCAL,
    until: float = math.inf,
) -> Generator[tuple[Key, T | Exception], None, None]:
    """Each call's value or error, as they finish. Closing the generator kills what still runs."""
    waiting = iter(calls)
    running: dict[_Worker, Key] = {}
    idle: list[_Worker] = []
    try:
        while True:
            while len(running) < jobs and (item := next(waiting, None)):
                key, call = item
                how = replace(launch, fresh=True, reuse=False) if source_of(call) else launch
                begin = idle.pop().go_on if idle and how.reuse else _start
                running[begin(call, how, min(time.monotonic() + timeout, until))] = key
            if not running:
                return
            soonest = min(worker.deadline for worker in running) - time.monotonic()
            ready = wait([worker.pipe for worker in running], min(max(soonest, 0), 3600))
            for worker in list(running):
                if worker.pipe in ready:
                    outcome = worker.answer()
                elif time.monotonic() >= worker.deadline:
                    outcome = TimedOut.after(timeout)
                else:
                    continue
                if worker.is_reusable_after(outcome):
                    idle.append(worker)
                else:
                    worker.kill()
                key = running.pop(worker)
                if isinstance(outcome, Died) and outcome.was_killed and worker.launch.retries:
                    again = replace(worker.launch, retries=worker.launch.retries - 1)
                    running[_start(worker.call, again, worker.deadline)] = key
                else:
                    yield key, outcome
    finally:
        for worker in *running, *idle:
            worker.kill()


@dataclass(frozen=True, eq=False)
class _Worker:
    process: BaseProcess
    pipe: Connection
    deadline: float
    call: Callable[[], object]
    launch: Launch
    started: float = field(default_factory=time.monotonic)

    def is_reusable_after(self, outcome: object) -> bool:
        was_brief = time.monotonic() - self.started < LONGEST_REUSED
        return self.launch.reuse and was_brief and not isinstance(outcome, Exception)

    def go_on(self, call: Callable[[], object], launch: Launch, deadline: float) -> "_Worker":
        with contextlib.suppress(OSError):  # if it has died, `answer` says so
            self.pipe.send_bytes(pickle.dumps(call))
        return _Worker(self.process, self.pipe, deadline, call, launch)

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


def _start(call: Callable[[], object], launch: Launch, deadline: float) -> _Worker:
    return _Worker(*start(call, launch), deadline, call, launch)
