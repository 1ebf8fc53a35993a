"""A play in words, for the terminal and for failed assertions."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

LISTED = 60  # people or tests in a line; the JSON has them all
ROUNDS_SHOWN = 24


def printable(text: object) -> str:
    """A user's text without control characters, which a terminal would obey."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in str(text))


def listing(items: Iterable[object]) -> str:
    texts = list(items)
    more = f", and {len(texts) - LISTED:,} more" if len(texts) > LISTED else ""
    shown = (f'"{text}"' if "," in text else text for text in map(printable, texts[:LISTED]))
    return ", ".join(shown) + more if texts else "nobody"


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def note_lines(notes: Iterable[str]) -> list[str]:
    return [f"note: {printable(note)}" for note in notes]


def round_line(number: int, tests: Sequence[Sequence[Any]]) -> str:
    parts = [
        f"{word} {listing(groups)}"
        for word, wanted in (("failed", False), ("passed", True))
        if (groups := ["–".join(map(str, group)) for *group, ok in tests if ok == wanted])
    ]
    return f"round {number}: {'; '.join(parts) or 'no tests'}"


def counterexample_lines(counterexample: Mapping[str, Any]) -> list[str]:
    history = counterexample["history"]
    lines = [f"slackers: {listing(counterexample['slackers'])}"]
    if counterexample["twin"] is not None:
        lines.append(f"the same outcomes with: {listing(counterexample['twin'])}")
    active = max((number for number, tests in enumerate(history, 1) if tests), default=0)
    shown = min(active, ROUNDS_SHOWN)
    lines += [round_line(number, tests) for number, tests in enumerate(history[:shown], 1)]
    if len(history) > shown:
        idle = " with no tests" * (shown == active)
        lines.append(f"and {plural(len(history) - shown, 'more round')}{idle}")
    return [*lines, f"left unidentified: {listing(counterexample['unknown'])}"]


def cited(claims: Sequence[str]) -> str:
    """The footnote to an answer that takes claims from the ledger."""
    command = f"paircheck verify --kernel {' '.join(dict.fromkeys(claims))}"
    return f"† Cited, and not proved in this run. To prove it: {command}"
