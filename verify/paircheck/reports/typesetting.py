"""Raise the exponents and lower the indices of mathematics that is written for a terminal."""

import re
from collections.abc import Callable

CLOSING = {"(": ")", "{": "}"}
SCRIPT = re.compile(r"\^(?=[({])|_(?=\{)|\^([−-]?\w+)|(?<=\b\w)_(\w)\b")


def with_scripts(text: str, escape: Callable[[str], str]) -> str:
    """`x^k`, `x^(a+b)` and `log_{b}` with <sup> and <sub>; all else goes through `escape`."""
    match = SCRIPT.search(text)
    if match is None:
        return escape(text)
    inner, end = match[1] or match[2], match.end()
    if inner is None:
        close = _closing(text, end)
        if close is None:
            return escape(text[:end]) + with_scripts(text[end:], escape)
        inner, end = text[end + 1 : close], close + 1
    tag = "sup" if match[0].startswith("^") else "sub"
    script = f"<{tag}>{with_scripts(inner, escape)}</{tag}>"
    return escape(text[: match.start()]) + script + with_scripts(text[end:], escape)


def _closing(text: str, start: int) -> int | None:
    depth = 0
    for place in range(start, len(text)):
        depth += (text[place] == text[start]) - (text[place] == CLOSING[text[start]])
        if depth == 0:
            return place
    return None
