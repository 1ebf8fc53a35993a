"""Three rounds for δ ≤ 3/8. The argument is in docs/new-strategies.md.

Round one pairs everyone up. Round two takes two passed pairs (a, b), (c, d) and two known
slackers, and tests slacker–a, b–c and d–slacker, for as many such chains as the known slackers
allow. Later rounds probe, and so does round two if probing alone will finish in time.
"""

from collections.abc import Sequence
from typing import NamedTuple

from paircheck_models.game import Pair, Round
from paircheck_models.strategies import probing
from paircheck_models.view import View, anonymous

ROUNDS = 3


@anonymous
def next_round(view: View) -> Round:
    if just_probes(view, ROUNDS):
        return probing.probe_and_pair(view)
    return chains(view.slackers, view.passed)


def allows(view: View, tests: Round) -> bool:
    """Any passed pairs may form the chains, either way round."""
    if just_probes(view, ROUNDS):
        return probing.allows(view, tests)
    return are_chains_and_squares(view, tests, squares=0)


def just_probes(view: View, rounds: int) -> bool:
    """In round one, from the last round on, and whenever probing alone will finish in time."""
    left = rounds - view.round
    return view.round == 0 or left <= 1 or len(view.unknown) <= left * len(view.slackers)


def chains(slackers: Sequence[int], passed: Sequence[Pair]) -> Round:
    tests: list[Pair] = []
    for i in range(0, 2 * chain_count(slackers, passed), 2):
        (a, b), (c, d) = passed[i : i + 2]
        tests += [(slackers[i], a), (b, c), (d, slackers[i + 1])]
    return tuple(tests)


def chain_count(slackers: Sequence[int], passed: Sequence[Pair]) -> int:
    return min(len(slackers), len(passed)) // 2


class Tests(NamedTuple):
    """A round, as it bears on the unknown people."""

    probed: set[int]
    met: dict[int, int]  # each one's partner, if that is unknown too
    others: int  # tests of neither kind


def sort_tests(view: View, tests: Round) -> Tests:
    slackers, unknown = set(view.slackers), set(view.unknown)
    partner = partners(tests)
    probed = {x for x, y in partner.items() if x in unknown and y in slackers}
    met = {x: y for x, y in partner.items() if x in unknown and y in unknown}
    return Tests(probed, met, len(tests) - len(probed) - len(met) // 2)


def partners(pairs: Sequence[Pair]) -> dict[int, int]:
    return {x: y for a, b in pairs for x, y in ((a, b), (b, a))}


def are_chains_and_squares(view: View, tests: Round, squares: int) -> bool:
    """Whether round two is as many chains as possible, this many squares, and nothing else."""
    probed, met, others = sort_tests(view, tests)
    mate = partners(view.passed)
    links = [(b, c) for b, c in met.items() if b in mate and c in mate and mate[b] != c]
    in_chains = sum(mate[b] in probed and mate[c] in probed for b, c in links)
    in_squares = sum(met.get(mate[b]) == mate[c] for b, c in links)
    return (
        others == 0
        and in_chains == len(probed) == 2 * chain_count(view.slackers, view.passed)
        and in_squares == len(met) - in_chains == 4 * squares
    )
