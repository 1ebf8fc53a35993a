"""The rows of a CSV schedule: find the delimiter, the header and the columns, then read."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from paircheck_models.errors import InputError

DELIMITERS = ",;\t|"
SAMPLE_ROWS = 200
ROUND_TITLES = {"round", "rounds", "round number", "round no", "round #"}
ROUND_NUMBER = re.compile(
    r"(?:round\s*|r|'|\+)?(\d{1,9})(?:[.,]0{1,2}|\.)?(?:e\+?00?)?", re.IGNORECASE
)
REMEDY = "Each row must be a round and two names, under an optional header round,a,b."


class Row(NamedTuple):
    place: str  # where the file has it, for messages
    round: int
    a: str
    b: str


Line = tuple[int, list[str]]


def rows_of(path: Path, text: str) -> Iterator[Row]:
    delimiter = max(DELIMITERS, key=lambda candidate: _score(path, text, candidate))
    lines = _lines(path, text, delimiter)
    top = list(islice(lines, SAMPLE_ROWS))
    if not top:
        return
    start, header, columns = _layout(path, top)
    # With no plain header, a line passed over as a title is suspect if it holds someone's name.
    plain = ROUND_TITLES.intersection(map(_title, header))
    suspect = {} if plain else {cell: number for number, cells in top[:start] for cell in cells}
    for number, cells in chain(top[start:], lines):
        where = f"{path}, line {number}"
        if cells[0].startswith("#") and not any(cells[1:]):
            continue
        if len(cells) > 3:
            _refuse_stray_cells(where, cells, columns, header)
        round_text, a, b = (cells[column] if column < len(cells) else "" for column in columns)
        if suspect and (line := (a and suspect.get(a)) or (b and suspect.get(b))):
            raise InputError(f"{path}, line {line}: this names someone but is no test. {REMEDY}")
        if match := ROUND_NUMBER.fullmatch(round_text):
            yield Row(f"line {number}", int(match[1]), a, b)
        elif cells != header:
            raise InputError(f"{where}: {round_text!r:.40} is not a round number. {REMEDY}")


def _layout(path: Path, top: list[Line]) -> tuple[int, list[str], tuple[int, int, int]]:
    """Where the tests start, the header if there is one, and the columns of round and names."""
    for place, (number, cells) in enumerate(top):
        if columns := _header_columns(f"{path}, line {number}", cells):
            return place + 1, cells, columns
        filled = [cell for cell in cells if cell]
        if len(filled) >= 3 and ROUND_NUMBER.fullmatch(filled[0]):
            break
    start = next((place for place, (_, cells) in enumerate(top) if not _is_title(cells)), 0)
    first = next(column for column, cell in enumerate(top[start][1]) if cell)
    return start, [], (first, first + 1, first + 2)


def _title(cell: str) -> str:
    return " ".join(cell.lower().strip("#.: ").replace("_", " ").split())


def _lines(path: Path, text: str, delimiter: str) -> Iterator[Line]:
    """Rows that are not blank, with the line on which each starts."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for raw in reader:
            if reader.line_num > start and any(delimiter in c and "\n" in c for c in raw):
                raise csv.Error("a quotation mark is not closed on this line")
            cells = [cell.strip() for cell in raw]
            if any(cells):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {start}: this is not valid CSV ({error}).") from None


def _score(path: Path, text: str, delimiter: str) -> int:
    """How many of the first rows this delimiter splits into a round number and more."""
    score = 0
    try:
        for _, cells in islice(_lines(path, text[:100_000], delimiter), SAMPLE_ROWS):
            score += len(cells) >= 3 and any(map(ROUND_NUMBER.fullmatch, cells))
    except InputError:
        pass  # reported with its line if this delimiter wins
    return score


def _header_columns(where: str, cells: list[str]) -> tuple[int, int, int] | None:
    """The columns of the round and the two names, if this row is a header."""
    titles = list(map(_title, cells))
    used = [column for column, title in enumerate(titles) if title]
    rounds = [column for column in used if titles[column] in ROUND_TITLES]
    if len(used) < 3 or ROUND_NUMBER.fullmatch(cells[used[0]]):
        return None
    if not rounds:
        # Titles in any language will do if they look like a pair, as "Alumno 1" and "Alumno 2".
        first, second = (
            re.sub(r"(^|[\s_-]|(?<=\D)(?=\d))[12ab]$", "#", titles[c]) for c in used[1:3]
        )
        paired = first == second and first.endswith("#") and len(titles[used[0]]) > 2
        return (used[0], used[1], used[2]) if paired and len(used) == 3 else None
    others = [column for column in used if column != rounds[0]]
    if len(others) > 2:
        others = [column for column in others if titles[column] in ("a", "b")]
    if len(rounds) > 1 or len(others) != 2:
        raise InputError(
            f"{where}: cannot tell which columns hold the round and the two names. "
            "Title them round, a and b."
        )
    return rounds[0], others[0], others[1]


def _is_title(cells: list[str]) -> bool:
    """Text above the table. A row that may be a mistyped test is never passed over as one."""
    filled = [cell for cell in cells if cell]
    if filled[0].startswith("#") and not filled[0][1:].strip().isdigit():
        return True
    if re.match(r"(round\s*)?\d{1,3}(?!\d)", filled[0], re.IGNORECASE):
        return False
    return len(filled) == 1 or (len(filled) == 2 and bool(cells[0]))


def _refuse_stray_cells(
    where: str, cells: list[str], columns: tuple[int, ...], header: list[str]
) -> None:
    for column, cell in enumerate(cells):
        titled = column < len(header) and (header[column] or column < min(columns))
        if cell and column not in columns and not titled:
            raise InputError(
                f"{where}: {cell!r:.40} stands beside the round and two names. A test has two "
                "people; put a name that contains the delimiter in quotation marks."
            )
