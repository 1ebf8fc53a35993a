"""Cross-checks for §2: the counting models against real plays, and the assignment rule."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from random import Random

from paircheck_models.errors import Fault
from paircheck_models.game import Game, History, witnessed
from paircheck_models.pairing import round_robin, round_robin_length
from paircheck_models.phases import assignment, stages
from paircheck_models.phases.bins import Bins, for_estimates, for_slackers
from paircheck_models.play import Play, patience
from paircheck_models.smt import bins as smt_bins
from paircheck_models.smt import doubling, two_phase
from paircheck_models.strategies import built_in
from paircheck_proofs.engines import enumeration, smt
from paircheck_proofs.results import Finding, Method

Counts = dict[str, int]


def sizes(top: int, low: int = 2) -> list[tuple[int, int]]:
    """Every n from `low` to `top` with every m ≥ 2, smallest first."""
    return [(n, m) for n in range(low, top + 1) for m in range(2, n + 1)]


def round_robins_fit_smt(top: int) -> Finding:
    rows = []
    for size in range(1, top + 1):
        length = round_robin_length(size)
        for number, (i, j) in product(range(length + 1), combinations(range(size), 2)):
            met = int({i, j} in map(set, round_robin(range(size), number)))
            rows.append(
                {"size": size, "length": length, "number": number, "i": i, "j": j, "met": met}
            )
    smt.admit("round-robin", smt_bins.meetings(), rows)
    scope = f"s ≤ {top}: the SMT model and the executable pair the same seats in every round"
    return Finding.confirmed(Method.CROSS_CHECK, scope)


def two_phase_fits_smt(top: int) -> Finding:
    rows = (
        _phase_one(for_slackers(play.game.n, play.game.m), play, play.history)
        | {"m": play.game.m, "rounds": len(play.history)}
        for play in _plays("two-phase", top)
    )
    return _admitted(top, smt.admit("two-phase", two_phase.model(), rows))


def doubling_fits_smt(top: int) -> Finding:
    rows = (row for play in _plays("doubling", top) for row in _stages(play))
    return _admitted(top, smt.admit("doubling", doubling.model(), rows))


def _admitted(top: int, count: int) -> Finding:
    scope = f"n ≤ {top}: the SMT model allows all {count:,} sets of counts that real plays give"
    return Finding.confirmed(Method.CROSS_CHECK, scope)


def _plays(name: str, top: int) -> Iterator[Play]:
    for n, m in sizes(top):
        yield from enumeration.plays(built_in(name).next_round, Game(n, m), patience(Game(n, m)))


def _stages(play: Play) -> Iterator[Counts]:
    spent = 0
    for stage, bins in enumerate(for_estimates(play.game.n), 1):
        counts = _phase_one(bins, play, play.history[spent:])
        if spent + bins.length > len(play.history):
            return  # everyone was witnessed before this phase one was over
        yield counts | {"p": 2**stage, "spent": spent}
        if counts["found"] >= bins.count:
            return
        spent += bins.length


def _phase_one(bins: Bins, play: Play, history: History) -> Counts:
    held = [len(play.slackers.intersection(people)) for people in bins.members]
    return {
        "n": bins.n,
        "bins": len(bins.members),
        "size": max(map(len, bins.members)),
        "length": bins.length,
        "slackers": len(play.slackers),
        "empty": held.count(0),
        "lone": held.count(1),
        "shared": sum(count >= 2 for count in held),
        "found": len(witnessed(history[: bins.length]).slackers),
    }


def separable_exactly_when_small(top: int) -> Finding:
    """For every choice of anchors, build a legal assignment or show by search that none exists."""
    random, choices = Random(stages.SEED), 0
    for bins in dict.fromkeys(for_slackers(n, m) for n, m in sizes(top)):
        for anchors in combinations(range(bins.n), bins.count):
            if _can_separate(bins, anchors, random) != bins.separable:
                raise Fault(f"{bins} with the anchors {anchors} breaks the rule for separating")
            choices += 1
    return Finding.confirmed(Method.ENUMERATION, f"n ≤ {top}: all {choices:,} choices of anchors")


def _can_separate(bins: Bins, anchors: Sequence[int], random: Random) -> bool:
    built = assignment.separated(bins, anchors, random)
    if assignment.is_legal(bins, set(anchors), built, no_repeats=True):
        return True
    if bins.separable:
        raise Fault(f"the assignment built for {bins} and the anchors {anchors} is not legal")
    return any(assignment.completions(bins, anchors, no_repeats=True))
