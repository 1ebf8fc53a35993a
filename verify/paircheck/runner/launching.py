"""Start a child process for a call, by `fork` or by `spawn`, and tie its life to its parent's."""

import contextlib
import ctypes
import gc
import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from types import ModuleType
from typing import Any

from paircheck.runner.parcels import Parcel
from paircheck_models.errors import Fault, InputError, Undecided

START_METHOD = "PAIRCHECK_START_METHOD"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
PR_SET_PDEATHSIG = 1
M_TRIM_THRESHOLD, M_MMAP_THRESHOLD, KEPT_BYTES = -1, -3, 32 << 20
# Text hashes alike, and a random.py in the current folder is not imported in starting up.
CHILD = {"PYTHONHASHSEED": "0", "PYTHONSAFEPATH": "1"}

_starting = threading.RLock()  # starting a child changes the state of the whole process
_in_worker = False


@dataclass(frozen=True)
class Launch:
    fresh: bool = False  # always a new interpreter, in which text hashes alike in every run
    retries: int = 0  # of a call whose process is killed from outside
    reuse: bool = False  # a process may go on to further calls, so they must be paircheck's own
    name: str = "paircheck"


def in_worker() -> bool:
    return _in_worker


def start_method() -> str:
    """What the environment or the caller chose; or else `fork` on Linux, where it is safe."""
    chosen = os.environ.get(START_METHOD) or multiprocessing.get_start_method(allow_none=True)
    if chosen is None:
        return "fork" if sys.platform == "linux" else "spawn"
    if chosen not in (methods := multiprocessing.get_all_start_methods()):
        raise InputError(f"{START_METHOD} is {chosen!r}. Choose from: {', '.join(methods)}.")
    return "fork" if chosen == "fork" else "spawn"


def start(call: Callable[[], object], launch: Launch) -> tuple[BaseProcess, Connection]:
    """The process, and the pipe on which it sends the call's value or error, and waits for more."""
    with _starting:
        method = "spawn" if launch.fresh else start_method()
        if method == "spawn" and not isinstance(call, Parcel):
            call = Parcel.of(call)
        context: Any = multiprocessing.get_context(method)
        ours, theirs = context.Pipe()
        arguments = (call, theirs, os.getpid(), _in_worker, launch.reuse)
        process = context.Process(target=_work, args=arguments, name=launch.name, daemon=True)
        # Daemons may not have children, lest these be orphaned. Ours die with their parent.
        this = multiprocessing.current_process()
        was_daemon, this.daemon = this.daemon, False
        try:
            with _clean_slate() if method == "spawn" else contextlib.nullcontext():
                process.start()
        finally:
            this.daemon = was_daemon
        theirs.close()
    return process, ours


@contextlib.contextmanager
def _clean_slate() -> Iterator[None]:
    """Keep a spawned child from running the caller's script again, and set its environment."""
    main, before = sys.modules["__main__"], {name: os.environ.get(name) for name in CHILD}
    default = multiprocessing.get_start_method(allow_none=True)
    sys.modules["__main__"] = ModuleType("__main__")
    os.environ.update(CHILD)
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        multiprocessing.set_start_method(default, force=True)  # spawning settles it for good
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


def _work(
    call: Callable[[], object], pipe: Connection, parent: int, nested: bool, reuse: bool
) -> None:
    global _in_worker, _starting
    _in_worker, _starting = True, threading.RLock()
    _depend_on(parent, nested)
    # A strategy may start processes, as it would in a script.
    multiprocessing.current_process().daemon = False
    multiprocessing.set_start_method(None, force=True)
    os.environ.pop("PYTHONSAFEPATH", None)
    # Standard output belongs to the command's answer, whatever a strategy prints.
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    # Engines make millions of small tuples and no cycles, so frequent collection is wasted.
    gc.freeze()
    gc.set_threshold(200_000)
    _keep_freed_memory()
    pipe.send(_outcome(call))
    with contextlib.suppress(EOFError, OSError):  # the parent has gone
        while reuse:
            pipe.send(_outcome(Parcel(pipe.recv_bytes())))


def _outcome(call: Callable[[], object]) -> object:
    outcome: object
    try:
        outcome = call()
    except (InputError, Undecided, Fault) as error:
        outcome = error
    except MemoryError:
        outcome = Undecided("the worker process ran out of memory")
    except Exception:
        outcome = Fault(f"unexpected error\n{traceback.format_exc()}")
    with contextlib.suppress(ValueError, OSError):  # a strategy may have closed it
        sys.stderr.flush()
    return outcome


def _keep_freed_memory() -> None:
    """Or glibc returns each z3 context and large integer to the kernel, and faults it in again."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(M_MMAP_THRESHOLD, KEPT_BYTES)
        mallopt(M_TRIM_THRESHOLD, 2 * KEPT_BYTES)


def _depend_on(parent: int, nested: bool) -> None:
    """Leave Ctrl-C to the parent, and on Linux die with it even if it is killed outright."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    if hasattr(os, "setsid") and not nested:  # a worker's own workers are killed with its group
        os.setsid()
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
