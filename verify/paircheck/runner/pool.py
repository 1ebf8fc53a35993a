"""Spread the pieces of one hard question over local processes or a Dask cluster."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from paircheck.runner import cluster, workers
from paircheck.runner.launching import Launch

T = TypeVar("T")


@dataclass(frozen=True)
class Pool:
    jobs: int
    scheduler: str | None
    timeout: float  # for all calls together, from `open`
    reuse: bool = False  # as in `Launch`

    @property
    def is_serial(self) -> bool:
        return self.jobs == 1 and self.scheduler is None

    @contextmanager
    def open(self) -> Iterator["Spread"]:
        until = time.monotonic() + self.timeout
        with ExitStack() as cleanup:
            client = None
            if self.scheduler:
                client = cleanup.enter_context(closing(cluster.connect(self.scheduler)))
            yield Spread(self, client, until)


@dataclass(frozen=True)
class Spread:
    pool: Pool
    client: Any
    until: float

    @property
    def size(self) -> int:
        """How many calls can run at once."""
        return max(sum(self.client.nthreads().values()), 1) if self.client else self.pool.jobs

    def __call__(
        self, calls: Iterable[Callable[[], T]], ordered: bool = True
    ) -> Generator[T, None, None]:
        """The calls' values, or the first error. Closing the generator kills what still runs.

        Calls are taken as workers fall free. Each gets a fresh process, and another if that one is
        killed. A serial pool makes them here instead, with no time limit.
        """
        if self.pool.is_serial:
            yield from (call() for call in calls)
            return
        numbered, limits = (
            enumerate(calls),
            (self.pool.timeout, Launch(retries=1, reuse=self.pool.reuse), self.until),
        )
        if self.client:
            outcomes = cluster.run_all(self.client, numbered, *limits)
        else:
            outcomes = workers.run_all(numbered, self.pool.jobs, *limits)
        early: dict[int, T | Exception] = {}
        due = 0
        with closing(outcomes):
            for number, outcome in outcomes:
                early[number if ordered else due] = outcome
                while due in early:
                    value, due = early.pop(due), due + 1
                    if isinstance(value, Exception):
                        raise value
                    yield value
