"""The open problem: a five-round strategy. The argument is in docs/new-strategies.md."""

from fractions import Fraction
from functools import partial

from paircheck_models.smt.chains_and_squares import Guarantee
from paircheck_proofs.claims.claim import Depth, Plan, claim
from paircheck_proofs.claims.new_cliques import checks
from paircheck_proofs.results import Verdict

EVEN = Guarantee("cliques", 5, Fraction(207, 340), margin=Fraction(89, 170))
ODD = Guarantee("cliques", 5, Fraction(207, 340), margin=Fraction(327, 340), least=3)


@claim(
    "new.five-rounds-cliques",
    section="Open problem",
    statement=f"Cliques witnesses everyone in five rounds for {EVEN.sizes} and {EVEN.bound}, and "
    f"for {ODD.sizes} and {ODD.bound}. The paper reaches n/2.",
    expected=Verdict.CONFIRMED,
    own=True,
    title="Five rounds for δ up to 207/340",
)
def five_rounds_cliques(depth: Depth) -> Plan:
    top = depth.pick(34, 100)
    return Plan(
        f"every slacker set for n ≤ {top}, with the executable's tie-breaks",
        checks=[
            partial(checks.holds, EVEN, top),
            partial(checks.holds, ODD, top),
            partial(checks.loses_past, EVEN, (14, 24, 34, 60)),
            partial(checks.loses_past, ODD, (15, 33)),
            partial(checks.margin_is_least, EVEN, 308),
            partial(checks.margin_is_least, ODD, 335),
        ],
        coq=[
            "cliques_five_rounds",
            "cliques_is_playable",
            "new_five_rounds_cliques",
            "five_rounds_suffice",
        ],
    )
