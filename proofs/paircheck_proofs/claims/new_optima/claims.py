"""The exact number of rounds that small groups need."""

from functools import partial

from paircheck_proofs.claims.claim import Depth, Plan, claim
from paircheck_proofs.claims.new_optima import checks
from paircheck_proofs.results import Verdict

PRUNING = (
    "Where a table says that an optimum is not certified, its strategy is rechecked, but that no "
    "strategy is faster rests on the reasons for the search's pruning rules and, for up to four "
    "slackers, on answers of CaDiCaL whose proofs are not checked. The same goes for the lower "
    "bounds of the games that are left open."
)


@claim(
    "new.optima",
    "Open problem",
    "The tables give the fewest rounds that any strategy needs. With exactly m slackers and "
    "witnessed evidence, that is never more than the best of the paper's strategies takes. It is "
    "never below Theorem 2's bound, and never rises with deduced evidence or a stronger promise.",
    expected=Verdict.CONFIRMED,
    own=True,
    title="The fewest rounds for small n",
)
def optima(depth: Depth) -> Plan:
    top = depth.pick(7, checks.MAX_PEOPLE_TO_SETTLE)
    pieces = [partial(checks.tables, n, range(2, n + 1)) for n in range(2, top + 1)]
    further = depth.pick((), (15, 16))
    for n in further:
        parts = range(2, 4), range(4, 5), range(5, 6), range(6, n + 1)
        pieces += [partial(checks.tables, n, sizes) for sizes in parts]
    return Plan(
        f"every m, n ≤ {top}" + ("; for n = 15 and 16, most m" if further else ""),
        checks=pieces,
        written=depth.pick([], [PRUNING]),
    )
