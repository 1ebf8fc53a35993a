"""What a piece's finding depends on: the code, the piece itself, and the files that it reads."""

import hashlib
import io
import os
import pickle
import platform
import sys
from contextlib import suppress
from functools import cache
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

import paircheck_models
import paircheck_proofs
from paircheck.runner.sources import source_of
from paircheck_proofs.claims.claim import Piece

LIBRARIES = ("paircheck", "python-sat", "z3-solver", "cvc5", "sympy", "mpmath", "numpy", "canonaut")


@cache
def versions() -> dict[str, str]:
    from importlib import metadata  # slow to load, and a worker seldom needs it

    found = {"python": platform.python_version()}
    for library in LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[library] = metadata.version(library)
    return found


@cache
def source_digest() -> str:
    """Of paircheck's own source, which can change under one version number."""
    digest = hashlib.sha256()
    for package in (
        *paircheck_models.__path__,
        *paircheck_proofs.__path__,
        str(Path(__file__).parents[1]),
    ):
        for path in sorted(Path(package).rglob("*.py")):
            digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def installation() -> dict[str, str]:
    return {**versions(), "paircheck source": source_digest()[:12]}


def code_key() -> str:
    return hashlib.sha256(repr((source_digest(), versions())).encode()).hexdigest()[:20]


def piece_key(piece: Piece) -> str:
    """Equal only for the same function with equal arguments. The pickle is hashed, never loaded."""
    source = source_of(piece)
    # A new neighbour could take over an import without any file that was read having changed.
    neighbours = source.neighbours() if source else []
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, protocol=4)
    pickler.fast = True  # or equal arguments would differ by which objects they share
    pickler.dump((piece.func, piece.args, piece.keywords, neighbours))
    return hashlib.sha256(buffer.getvalue()).hexdigest()[:32]


def file_digest(path: str) -> str | None:
    try:
        with open(path, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def watch_reads() -> dict[str, str | None]:
    """From now on, note each file that this process opens, with what it then holds."""
    read: dict[str, str | None] = {}

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and isinstance(arguments[0], str | bytes | os.PathLike):
            name = str(Path(os.fsdecode(arguments[0])).absolute())
            with suppress(ValueError):
                name = source_from_cache(name)
            if name not in read and (Path(name).is_file() or not Path(name).exists()):
                read[name] = None  # first, since hashing opens the file too
                read[name] = file_digest(name)

    sys.addaudithook(note)
    return read
