"""The rule behind the 2-, 3- and 4-round schemes (§4.1 to §4.3).

Every known slacker probes an unknown person while both last, and the other unknown people are
paired with each other. The paper leaves open who is probed and how the others are paired.
"""

from collections.abc import Sequence

from paircheck_models.game import Pair, Round
from paircheck_models.pairing import in_pairs
from paircheck_models.view import View, anonymous


def probe_and_pair(view: View) -> Round:
    probes = zip(view.slackers, view.unknown, strict=False)
    return (*probes, *_pair_strangers(view.unknown[len(view.slackers) :], set(view.passed)))


next_round = anonymous(probe_and_pair)


def allows(view: View, tests: Round) -> bool:
    slackers, unknown = set(view.slackers), set(view.unknown)
    probes = pairs = 0
    for a, b in tests:
        if a in unknown or b in unknown:
            probes += a in slackers or b in slackers
            pairs += a in unknown and b in unknown
    return probes == min(len(slackers), len(unknown)) and pairs == (len(unknown) - probes) // 2


def _pair_strangers(people: Sequence[int], passed: set[Pair]) -> list[Pair]:
    """Pair everyone but an odd one out, repeating a passed pair only among the leftovers.

    Working back from the far end meets whole components first and the half-probed one last, so
    that one odd person does not chain them all together.
    """
    waiting, leftovers, tests = list(people), [], []
    while waiting:
        a = waiting.pop()
        i = next((i for i in reversed(range(len(waiting))) if (waiting[i], a) not in passed), None)
        if i is None:
            leftovers.append(a)
        else:
            tests.append((waiting.pop(i), a))
    return [*tests, *in_pairs(leftovers)]
