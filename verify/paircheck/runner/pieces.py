"""Running one piece, and what comes back."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from paircheck.runner import identity
from paircheck.runner.sources import Source, source_of
from paircheck.runner.workers import Died
from paircheck_models.errors import Fault, InputError
from paircheck_proofs.claims.claim import Piece, Unfinished
from paircheck_proofs.engines import memory
from paircheck_proofs.results import Finding


@dataclass(frozen=True)
class Done:
    finding: Finding
    read: dict[str, str | None] = field(default_factory=dict)  # files, with their digests
    seconds: float = 0.0
    learnt: dict[str, Any] = field(default_factory=dict)  # for `memory`; never stored


def performance(piece: Piece) -> Callable[[], Done]:
    """The call that a worker makes."""
    return partial(_perform, piece, memory.known, source=source_of(piece))


def _perform(piece: Piece, known: dict[str, Any], source: Source | None) -> Done:
    """`source` is where the user's code is now, which on a cluster is a temporary copy."""
    home, started = source_of(piece), time.monotonic()
    if not (source and home):
        memory.known.update(known)
        inherited = set(memory.known)
        finding = piece()
        learnt = {key: value for key, value in memory.known.items() if key not in inherited}
        return Done(finding, {}, time.monotonic() - started, learnt)
    read = identity.watch_reads()
    finding = piece(source=source)

    def at_home(path: Path) -> Path:
        inside = path.is_relative_to(source.root)
        return home.root / path.relative_to(source.root) if inside else path

    digests = {str(at_home(Path(path))): digest for path, digest in dict(read).items()}
    return Done(finding, digests, time.monotonic() - started)


def unfinished(piece: Piece, error: Exception) -> Unfinished:
    if isinstance(error, Died) and (source := source_of(piece)):
        error = error.blamed_on(source.file.name)
    return Unfinished(
        str(error), fault=isinstance(error, Fault), bad_input=isinstance(error, InputError)
    )
