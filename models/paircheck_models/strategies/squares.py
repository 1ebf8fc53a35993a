"""Four rounds for δ ≤ 1/2, and a little beyond. The argument is in docs/new-strategies.md.

Round two makes chains as `chains` does, and closes the other passed pairs (a, b), (c, d) into
squares by testing b–c and d–a. Round three pairs up the people who are left alone, and tests b–d
in every square that is still unknown; a and c are probed while two known slackers are free, and
tested together after that. Spare slackers probe anyone idle, starting with a lone person who has
no partner (n = 12 and n = 16 need that order). Later rounds probe, and so does any round from which
probing alone will finish in time.
"""

from collections.abc import Sequence
from typing import NamedTuple

from paircheck_models.game import Pair, Round
from paircheck_models.graphs import components, graph_of
from paircheck_models.pairing import in_pairs
from paircheck_models.strategies import chains, probing
from paircheck_models.view import View, anonymous

ROUNDS = 4

Square = tuple[Pair, Pair]  # its two diagonals, (a, c) and (b, d)


@anonymous
def next_round(view: View) -> Round:
    if chains.just_probes(view, ROUNDS):
        return probing.probe_and_pair(view)
    if view.round == 1:
        return (*chains.chains(view.slackers, view.passed), *squares(_unchained(view)))
    lone, unknown_squares, others = _sort_unknown(view)
    spare = view.slackers[2 * _probed_squares(view.slackers, unknown_squares) :]
    idle = [*lone[len(lone) - len(lone) % 2 :], *others]
    probes = zip(spare, idle, strict=False)
    return (*in_pairs(lone), *diagonals(view.slackers, unknown_squares), *probes)


def allows(view: View, tests: Round) -> bool:
    """Left open: who goes with whom, which squares and diagonals are probed, and who else is."""
    if chains.just_probes(view, ROUNDS):
        return probing.allows(view, tests)
    if view.round == 1:
        return chains.are_chains_and_squares(view, tests, squares=len(_unchained(view)) // 2)
    lone, unknown_squares, _ = _sort_unknown(view)
    probed, met, others = chains.sort_tests(view, tests)
    paired_lone = sum(met.get(x) in lone for x in lone)
    tested = [sum(met.get(x) == y for x, y in square) for square in unknown_squares]
    opened = sum(any(probed.issuperset(ends) for ends in square) for square in unknown_squares)
    return (
        others == 0
        and paired_lone == len(lone) - len(lone) % 2
        and all(tested)
        and opened == tested.count(1) == _probed_squares(view.slackers, unknown_squares)
        and (len(view.slackers) == 2 * opened or all(x in met or x in probed for x in lone))
        and len(met) == paired_lone + 2 * sum(tested)
        and len(probed) == min(len(view.slackers), len(view.unknown) - len(met))
    )


def squares(passed: Sequence[Pair]) -> Round:
    twos = zip(passed[::2], passed[1::2], strict=False)
    return tuple(test for (a, b), (c, d) in twos for test in ((b, c), (d, a)))


def diagonals(slackers: Sequence[int], unknown_squares: Sequence[Square]) -> Round:
    tests: list[Pair] = []
    for i, ((a, c), (b, d)) in enumerate(unknown_squares):
        if i < _probed_squares(slackers, unknown_squares):
            tests += [(b, d), (slackers[2 * i], a), (slackers[2 * i + 1], c)]
        else:
            tests += [(b, d), (a, c)]
    return tuple(tests)


def _unchained(view: View) -> Sequence[Pair]:
    return view.passed[2 * chains.chain_count(view.slackers, view.passed) :]


def _probed_squares(slackers: Sequence[int], unknown_squares: Sequence[Square]) -> int:
    return min(len(slackers) // 2, len(unknown_squares))


class _Unknown(NamedTuple):
    lone: list[int]  # who has passed with no other unknown person
    squares: list[Square]
    others: list[int]


def _sort_unknown(view: View) -> _Unknown:
    graph = graph_of(view.unknown, view.passed)
    found = _Unknown([], [], [])
    for part in components(graph, view.unknown):
        if len(part) == 1:
            found.lone.extend(part)
        elif len(part) == 4 and all(len(graph[x]) == 2 for x in part):
            a, (b, d) = part[0], sorted(graph[part[0]])
            (c,) = graph[b] - {a}
            found.squares.append(((a, c), (b, d)))
        else:
            found.others.extend(part)
    return found
