"""Run the pieces of some claims, each piece once, until all are done or the user interrupts."""

import signal
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from paircheck.runner import cluster, identity, workers
from paircheck.runner.launching import Launch
from paircheck.runner.pieces import Done, performance, unfinished
from paircheck.runner.store import Store
from paircheck_proofs.claims.claim import Piece, Plan, Unfinished
from paircheck_proofs.engines import memory, second_opinion
from paircheck_proofs.results import Finding

INTERRUPTED = Unfinished("the run was interrupted; continue it with --resume")
REUSING = Launch(reuse=True)


class Watcher(Protocol):
    def showing(self, pieces_of: Mapping[str, Sequence[str]]) -> AbstractContextManager[None]: ...

    def advance(self, piece: str) -> None: ...


@dataclass(frozen=True)
class Settings:
    jobs: int
    timeout: float
    resume: bool = False
    scheduler: str | None = None


class Run:
    def __init__(self, plans: Mapping[str, Plan], store: Store, z3_alone: bool = False) -> None:
        self.store = store
        self.pieces: dict[str, Piece] = {}
        self.keys: dict[str, list[str]] = {}  # of each claim's pieces
        for claim, plan in plans.items():
            # As an argument, so that --resume tells a piece with cvc5's opinion from one without.
            pieces = [partial(second_opinion.without, p) if z3_alone else p for p in plan.pieces]
            self.keys[claim] = [identity.piece_key(piece) for piece in pieces]
            self.pieces.update(zip(self.keys[claim], pieces, strict=True))
        self.finished: set[str] = set()  # their findings are in the store
        self.unfinished: dict[str, Unfinished] = {}
        self.reused = 0
        self._seconds: dict[str, float] = {}

    @property
    def complete(self) -> bool:
        return len(self.finished) + len(self.unfinished) == len(self.pieces)

    def seconds(self, claim: str) -> float:
        """The time of the claim's pieces that were finished in this run."""
        return sum(self._seconds.get(key, 0.0) for key in self.keys[claim])

    def outcomes(self, claim: str) -> Sequence[Finding | Unfinished]:
        return [
            self.store.load(key).finding
            if key in self.finished
            else self.unfinished.get(key, INTERRUPTED)
            for key in self.keys[claim]
        ]

    def execute(self, settings: Settings, progress: Watcher) -> None:
        try:
            with workers.on_stop_signals(signal.default_int_handler), ExitStack() as cleanup:
                client = None
                if settings.scheduler:
                    client = cleanup.enter_context(closing(cluster.connect(settings.scheduler)))
                self.store.drop_outdated()
                memory.known.clear()
                cleanup.callback(memory.known.clear)
                cleanup.enter_context(progress.showing(self.keys))
                if settings.resume:
                    self._reuse(settings, progress)
                left = [
                    (key, performance(piece))
                    for key, piece in self.pieces.items()
                    if key not in self.finished
                ]
                answers = (
                    cluster.run_all(client, left, settings.timeout)
                    if client
                    else workers.run_all(left, settings.jobs, settings.timeout, REUSING)
                )
                for key, answer in cleanup.enter_context(closing(answers)):
                    if isinstance(answer, Done):
                        self.store.save(key, answer)
                        memory.known.update(answer.learnt)
                        self.finished.add(key)
                        self._seconds[key] = answer.seconds
                    else:
                        self.unfinished[key] = unfinished(self.pieces[key], answer)
                    progress.advance(key)
        except KeyboardInterrupt:
            pass  # what has finished is still reported

    def _reuse(self, settings: Settings, progress: Watcher) -> None:
        stored = [key for key in self.pieces if self.store.has(key)]
        calls = ((key, partial(self.store.still_holds, key)) for key in stored)
        with closing(workers.run_all(calls, settings.jobs, settings.timeout, REUSING)) as answers:
            for key, holds in answers:
                if holds is True:
                    self.finished.add(key)
                    self.reused += 1
                    progress.advance(key)
