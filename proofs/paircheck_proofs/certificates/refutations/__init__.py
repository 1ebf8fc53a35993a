"""Counterexamples to formulas, recomputed in exact arithmetic.

Each file here has a table `CHECKS` from claim ids to functions. A function takes the stored
values, checks the claim's hypotheses and that its conclusion fails, and says what it found.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module

from paircheck_proofs.certificates.formats import Document, Malformed, field


def check(document: Document) -> str:
    checks: dict[str, Callable[[Document], str]] = {}
    for module in pkgutil.iter_modules(__path__):
        checks |= import_module(f"{__name__}.{module.name}").CHECKS
    claim = field(document, "claim", str)
    if claim not in checks:
        raise Malformed(f"there is no way to recompute a counterexample to {claim!r:.40}")
    return checks[claim](field(document, "values", dict))


def bounded(values: Document, key: str, low: int, high: int) -> int:
    """A stored whole number, small enough to compute with at once."""
    value = field(values, key, int)
    if not low <= value <= high:
        raise Malformed(f'"{key}" must be from {low} to {high}')
    return value
