"""What one piece has worked out that others need too, such as the proof of a cited lemma.

Pieces run in several processes, and `functools.cache` would serve only one. The runner collects
what a piece adds to `known`, and sends it along with later pieces. Nothing here outlives a run.
"""

import hashlib
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, TypeVarTuple

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

known: dict[str, Any] = {}


def shared(function: Callable[[*Arguments], T]) -> Callable[[*Arguments], T]:
    """For a function whose value depends on nothing but the `repr` of its arguments."""

    @wraps(function)
    def recall(*arguments: *Arguments) -> T:
        call = f"{function.__module__}.{function.__name__}{arguments!r}"
        key = hashlib.sha256(call.encode()).hexdigest()
        if key not in known:
            known[key] = function(*arguments)
        value: T = known[key]
        return value

    return recall
