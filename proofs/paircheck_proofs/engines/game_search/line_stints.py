"""The search of `line_layers`, by several workers.

Most positions are reached from many lines, so workers that kept to themselves would repeat each
other. A piece is therefore a short stint. It starts from everyone's notes, and any number of
workers can be on one line.
"""

import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import lru_cache, partial
from uuid import UUID, uuid4

from paircheck_models.errors import Undecided
from paircheck_models.game import Game
from paircheck_proofs.engines.game_search.line_layers import Layer, extend
from paircheck_proofs.engines.game_search.lines import Line, Workers
from paircheck_proofs.engines.game_search.notes import Notes
from paircheck_proofs.engines.game_search.search import Search

# The seed of their author, and pickled `Notes`: a stint is sent them all, but reads only new ones.
Packed = tuple[int, bytes]


@dataclass(frozen=True)
class Job:
    attempt: UUID
    game: Game
    rounds: int
    deadline: float
    stint: int


@dataclass
class Report:
    given: Sequence[Line]
    finished: list[Line] = field(default_factory=list)
    reached: Layer = field(default_factory=dict)
    won: Line | None = None
    tried: int = 0
    notes: Packed = 0, b""


def winning_line(search: Search, rounds: int, workers: Workers) -> Line | None:
    job = Job(uuid4(), search.game, rounds, search.deadline, workers.stint)
    notes = [_packed(search, search.told), _packed(search, search.notes)]
    staff: dict[Line, int] = {(): 0}  # the unfinished lines of one length, and the stints on each
    layer: Layer = {}

    def stints() -> Iterator[Callable[[], Report]]:
        while True:
            fewest = min(staff.values())
            lines = [line for line in staff if staff[line] == fewest]
            share = lines[: len(lines) // (2 * workers.count) + 1]
            staff.update(dict.fromkeys(share, fewest + 1))
            yield partial(work, job, share, tuple(notes))

    with closing(workers.run(stints(), False)) as reports:
        while staff:
            report = next(reports)
            notes.append(report.notes)
            search.learn(pickle.loads(report.notes[1]))
            if report.won:
                return report.won
            # A stint may outlast its layer. Then all that it reached has been accounted for.
            if len(report.given[0]) == len(next(iter(staff))):
                layer = report.reached | layer
                for line in staff.keys() & report.given:
                    staff[line] -= 1
                for line in report.finished:
                    staff.pop(line, None)
            if not staff:
                staff, layer = {layer[key]: 0 for key in sorted(layer)}, {}
            if staff:
                search.spend(report.tried)
    return None


def work(job: Job, lines: Sequence[Line], notes: Sequence[Packed]) -> Report:
    search, read = _kept(job)
    for seed, packed in notes[len(read) :]:
        read.append(seed)
        if seed != search.seed:
            search.learn(pickle.loads(packed))
    search.notes, search.tried, search.budget = Notes(), 0, job.stint
    report = Report(lines)
    try:
        for line in lines:
            if won := extend(search, job.rounds, line, report.reached, job.attempt):
                report.won = won
                break
            report.finished.append(line)
    except Undecided:
        if search.tried < job.stint:
            raise
    report.tried, report.notes = search.tried, _packed(search, search.notes)
    return report


@lru_cache(maxsize=1)
def _kept(job: Job) -> tuple[Search, list[int]]:
    """For a process that goes on to further stints: its search, and whose notes it has read."""
    search = Search(job.game)
    search.deadline, search.seed = job.deadline, uuid4().int
    return search, []


def _packed(search: Search, notes: Notes) -> Packed:
    return search.seed, pickle.dumps(notes)
