"""The algorithm of §2, given the bins of each stage.

A stage starts with phase one, a round robin inside each bin. If that finds a slacker for every
bin, phase two follows, a round robin inside each of the new bins, and the algorithm ends.
Otherwise the next stage starts. Only slackers who failed a test in this stage count as found, so
the rounds are the same under both kinds of evidence.
"""

from collections.abc import Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple

from paircheck_models.game import History, Round
from paircheck_models.pairing import round_robins, same_tests
from paircheck_models.phases.assignment import Assignment, draw, is_legal
from paircheck_models.phases.bins import Bins
from paircheck_models.phases.seating import opens_phase_two

SEED = 0


class Phase(NamedTuple):
    bins: Bins
    played: History  # the rounds of this phase so far
    found: frozenset[int] | None = None  # in phase two, the slackers that phase one found


def current_phase(stages: Sequence[Bins], history: History) -> Phase | None:
    """The phase that the next round belongs to, unless the algorithm has ended."""
    for bins in stages:
        if len(history) < bins.length:
            return Phase(bins, history)
        found = failed(history[: bins.length])
        history = history[bins.length :]
        if len(found) >= bins.count:
            return Phase(bins, history, found) if len(history) < bins.length else None
    return None


def failed(history: History) -> frozenset[int]:
    return frozenset(x for tests in history for a, b, passed in tests if not passed for x in (a, b))


@lru_cache(maxsize=1 << 12)
def new_bins(bins: Bins, found: frozenset[int]) -> Assignment:
    return draw(bins, found, Random(SEED))


def next_round(stages: Sequence[Bins], history: History) -> Round:
    phase = current_phase(stages, history)
    if phase is None:
        return ()
    if phase.found is None:
        return phase.bins.round(len(phase.played))
    return round_robins(new_bins(phase.bins, phase.found), len(phase.played))


def allows(stages: Sequence[Bins], history: History, tests: Round) -> bool:
    """Phase two may use any legal assignment and any seats.

    Each phase one has fixed bins and seats. For a single stage that loses nothing: other choices
    would only rename the people.
    """
    phase = current_phase(stages, history)
    if phase is None or phase.found is None:
        return same_tests(tests, next_round(stages, history))
    bins, found = phase.bins, phase.found
    rounds = [*(tuple((a, b) for a, b, _ in outcomes) for outcomes in phase.played), tests]
    drawn = new_bins(bins, found)  # trying these first spares the executable's plays a search
    return (
        is_legal(bins, found, drawn, bins.separable)
        and all(same_tests(pairs, round_robins(drawn, r)) for r, pairs in enumerate(rounds))
    ) or opens_phase_two(bins, found, rounds)
