"""The open problem, second half: shares of workers that no strategy can handle.

Coq proves each claim for all n. Without it they are confirmed on a range, by playing the
adversaries and by game search.
"""

from functools import partial

from paircheck_models.adversary.core import stalling
from paircheck_models.thresholds import CORE, FIVE_ROUNDS, FOUR_ROUNDS, Thresholds, any_rounds
from paircheck_proofs.claims.claim import Depth, Plan, claim
from paircheck_proofs.claims.new_optimality import checks, sparring
from paircheck_proofs.results import Verdict

SEARCHED = 12  # the most people for whom game search rules out every strategy

WEAKER_TASKS = ("model_witnessed", "model_weaker_promise")  # carry each bound to the other games


def no_strategy(thresholds: Thresholds) -> str:
    by_witness, by_deduction = thresholds
    return (
        f"With exactly m ≥ 2 slackers, or at least m, and w = n − m, no strategy always witnesses "
        f"everyone in {by_witness.rounds} rounds once {by_witness}, and none always deduces "
        f"everyone once {by_deduction}. n may be even or odd."
    )


def core_wins(rounds: int, top: int, depth: Depth, statement: str) -> Plan:
    """`top` is the most people among whom the adversary meets all rounds, at full depth."""
    scope = f"every strategy for n ≤ {SEARCHED}"
    if not CORE[rounds][True].games(SEARCHED):
        scope += " (witnessed only: the deduced bound needs more people)"
    fight = rounds - stalling(rounds)
    sizes = depth.pick((8, 13, 18, 19), (*range(5, 34), 40))
    return Plan(
        scope,
        checks=[
            *[partial(checks.paths_and_cycles, depth.pick(12, 100))] * (fight == 3),
            *(
                partial(checks.every_strategy, bound, depth.pick(8 if bound.games(8) else 9, top))
                for bound in CORE[fight]
            ),
            partial(checks.built_ins_lose, rounds, sizes),
            partial(checks.search_agrees, CORE[rounds], SEARCHED),
        ],
        coq=[statement, *WEAKER_TASKS],
    )


def large_games_are_won(thresholds: Thresholds, depth: Depth, *statements: str) -> Plan:
    """These bounds pass those of the core adversary only with hundreds of people."""
    sizes = depth.pick((301, 400), (*range(300, 800, 19), 2000))
    return Plan(
        f"the built-in and some random strategies, for {len(sizes)} sizes up to n = {max(sizes)}",
        checks=[partial(sparring.frontier_holds, thresholds, sizes, depth.pick(2, 16))],
        coq=[*statements, *WEAKER_TASKS],
    )


@claim(
    "new.two-rounds-optimal",
    "Open problem",
    f"{no_strategy(CORE[2])} So the paper's share of 1/4 for two rounds is the best possible.",
    expected=Verdict.CONFIRMED,
    own=True,
    title="Two rounds handle no more than 1/4 workers",
)
def two_rounds_optimal(depth: Depth) -> Plan:
    return core_wins(2, 12, depth, "new_two_rounds_optimal")


@claim(
    "new.three-rounds-optimal",
    "Open problem",
    f"{no_strategy(CORE[3])} So the share of 3/8 that chains reaches is the best possible.",
    expected=Verdict.CONFIRMED,
    own=True,
    title="Three rounds handle no more than 3/8 workers",
)
def three_rounds_optimal(depth: Depth) -> Plan:
    return core_wins(3, 10, depth, "new_three_rounds_optimal")


@claim(
    "new.four-rounds-limit",
    "Open problem",
    no_strategy(CORE[4]),
    expected=Verdict.CONFIRMED,
    own=True,
    title="Four rounds handle no more than 5/8 workers",
)
def four_rounds_limit(depth: Depth) -> Plan:
    return core_wins(4, 12, depth, "new_four_rounds_limit")


@claim(
    "new.five-rounds-limit",
    "Open problem",
    no_strategy(CORE[5]),
    expected=Verdict.CONFIRMED,
    own=True,
    title="Five rounds handle no more than 11/16 workers",
)
def five_rounds_limit(depth: Depth) -> Plan:
    return core_wins(5, 10, depth, "new_five_rounds_limit")


@claim(
    "new.four-rounds-need",
    "Open problem",
    no_strategy(FOUR_ROUNDS),
    expected=Verdict.CONFIRMED,
    own=True,
    title="Four rounds handle no more than 24/43 workers",
)
def four_rounds_need(depth: Depth) -> Plan:
    return large_games_are_won(FOUR_ROUNDS, depth, "new_four_rounds_need", "four_rounds_need")


@claim(
    "new.five-rounds-need",
    "Open problem",
    no_strategy(FIVE_ROUNDS),
    expected=Verdict.CONFIRMED,
    own=True,
    title="Five rounds handle no more than 353/532 workers",
)
def five_rounds_need(depth: Depth) -> Plan:
    return large_games_are_won(FIVE_ROUNDS, depth, "new_five_rounds_need", "five_rounds_need")


@claim(
    "new.rounds-need",
    "Open problem",
    "With exactly m ≥ 2 slackers, or at least m, no strategy always witnesses everyone in k ≥ 1 "
    "rounds, or always deduces everyone, once m < 4n/(3k + 3). So a share ε < 1 of slackers needs "
    "at least 4/(3ε) − 1 rounds.",
    expected=Verdict.CONFIRMED,
    own=True,
    title="A share ε of slackers needs about 4/(3ε) rounds",
)
def rounds_need(depth: Depth) -> Plan:
    rounds, searched = depth.pick((1, 2, 3, 6, 7, 12), (*range(1, 17), 25)), depth.pick(8, 10)
    played = tuple(threshold for k in rounds for threshold in any_rounds(k))
    small = tuple(threshold for k in range(1, searched) for threshold in any_rounds(k))
    sizes = depth.pick((23, 60), (11, 23, 40, 60, 101, 200))
    return Plan(
        f"every strategy for n ≤ {searched}; the built-in and some random ones for {len(rounds)} "
        f"values of k up to {max(rounds)} and {len(sizes)} sizes up to n = {max(sizes)}",
        checks=[
            partial(sparring.strategies_lose, played, sizes, depth.pick(2, 16)),
            partial(checks.search_agrees, small, searched),
        ],
        coq=["new_rounds_need", "new_rounds_need_share", "every_round_count_needs", *WEAKER_TASKS],
    )
