"""Schedules with people's own names, from CSV or JSON."""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paircheck.readers.tables import Row, rows_of
from paircheck_models.errors import InputError
from paircheck_models.game import Pair
from paircheck_models.schedule import Schedule
from paircheck_proofs.certificates.formats import MAX_PEOPLE

MAX_ROUNDS = 1_000_000
INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\u00ad]")


@dataclass(frozen=True)
class NamedSchedule:
    """People are numbered in the order of their names, so the order of rows changes nothing."""

    schedule: Schedule
    names: tuple[str, ...]


def parse_json(path: Path, text: str) -> Any:
    def no_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(items)) < len(items):
            raise InputError(f"{path} gives one key twice in an object. Keep one.")
        return found

    try:
        return json.loads(text, object_pairs_hook=no_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}: this is not valid JSON ({error.msg})."
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"{path} is nested too deeply or holds an enormous number.") from None


def from_csv(path: Path, text: str) -> NamedSchedule:
    rounds, names = _collect(path, rows_of(path, text))
    numbers = sorted(rounds)
    if numbers[0] > 1 or numbers[-1] - numbers[0] >= len(numbers):
        gap = next(number for number in range(1, numbers[-1]) if number not in rounds)
        after = min(number for number in numbers if number > gap)
        raise InputError(
            f"{path}, {next(iter(rounds[after].values()))[1]}: round {after} has tests, but round "
            f"{gap} has none. Number the rounds from 0 or 1 without gaps."
        )
    return _numbered([rounds[number] for number in numbers], names)


def from_json(path: Path, document: Any) -> NamedSchedule:
    listed = document.get("rounds") if isinstance(document, dict) else None
    if not isinstance(listed, list):
        raise InputError(f'{path} must look like {{"rounds": [[["Ana", "Bo"], ...], ...]}}.')
    if len(listed) > MAX_ROUNDS:
        raise InputError(f"{path} has more than the limit of {MAX_ROUNDS:,} rounds.")
    people = document.get("people", [])
    if not isinstance(people, list) or not all(type(name) in (str, int) for name in people):
        raise InputError(f'{path}: "people" must be a list of names.')
    rounds, names = _collect(path, _json_rows(path, listed), map(str, people))
    return _numbered([rounds.get(number, {}) for number in range(1, len(listed) + 1)], names)


def _json_rows(path: Path, rounds: list[Any]) -> Iterator[Row]:
    for number, tests in enumerate(rounds, 1):
        if not isinstance(tests, list):
            raise InputError(f"{path}, round {number}: a round must be a list of pairs.")
        for count, test in enumerate(tests, 1):
            place = f"round {number}, pair {count}"
            if not (
                isinstance(test, list)
                and len(test) == 2
                and all(type(name) in (str, int) for name in test)
            ):
                raise InputError(
                    f'{path}, {place}: {json.dumps(test):.60} is not a pair like ["Ana", "Bo"].'
                )
            yield Row(place, number, str(test[0]), str(test[1]))


def tidy_name(text: str) -> str:
    """A name without the differences that no reader could see."""
    if not text.isascii():
        text = INVISIBLE.sub("", unicodedata.normalize("NFC", text))
        text = text.encode(errors="replace").decode()  # JSON can spell half a character
    return " ".join(text.split())


# For each person in a round: their partner, and where the file says so.
_Partners = dict[str, tuple[str, str]]


def _collect(
    path: Path, rows: Iterable[Row], people: Iterable[str] = ()
) -> tuple[dict[int, _Partners], list[str]]:
    rounds: dict[int, _Partners] = defaultdict(dict)
    tidied: dict[str, str] = {}
    first_seen: dict[str, tuple[str, str]] = {}

    def person(text: str, place: str) -> str:
        name = tidy_name(text)
        if not name:
            raise InputError(
                f"{path}, {place}: a name is missing. Leave out the row of someone who sits out."
            )
        spelling, earlier = first_seen.setdefault(_loosely(name), (name, place))
        if spelling != name:
            raise InputError(
                f"{path}, {place}: {name!r} may or may not be {spelling!r} of {earlier}. "
                "Spell one person one way, or tell two people apart more clearly."
            )
        if len(first_seen) > MAX_PEOPLE:
            raise InputError(f"{path}, {place}: more than the limit of {MAX_PEOPLE:,} people.")
        return tidied.setdefault(text, spelling)

    for name in people:
        person(name, '"people"')
    for place, number, first, second in rows:
        a, b = (
            tidied.get(first) or person(first, place),
            tidied.get(second) or person(second, place),
        )
        if a == b:
            raise InputError(f"{path}, {place}: {a!r} is paired with themselves. Name two people.")
        partners = rounds[number]
        for name in (a, b):
            if name in partners:
                raise InputError(
                    f"{path}, {place}: {name!r} is tested twice in round {number} "
                    f"(first at {partners[name][1]}). Move one test to another round."
                )
        partners[a], partners[b] = (b, place), (a, place)
    if not first_seen:
        raise InputError(f"{path} holds no tests. Give a round and two names for each.")
    return rounds, [name for name, _ in first_seen.values()]


def _loosely(name: str) -> str:
    """Equal for spellings that a person could mean as one name: Ana and ana, 7 and 007 and 7.0."""
    number = re.fullmatch(r"0*(\d+)(?:\.0+)?", name[:40])
    return number[1] if number and len(name) <= 40 else _folded(name)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().replace("’", "'").rstrip(".")


def _numbered(rounds: list[_Partners], names: list[str]) -> NamedSchedule:
    names = sorted(names, key=lambda name: (len(name) if name.isdigit() else MAX_PEOPLE, name))
    number = {name: x for x, name in enumerate(names)}

    def tests(partners: _Partners) -> tuple[Pair, ...]:
        pairs = ((number[a], number[b]) for a, (b, _) in partners.items())
        return tuple(sorted(pair for pair in pairs if pair[0] < pair[1]))

    return NamedSchedule(Schedule(tuple(map(tests, rounds))), tuple(names))
