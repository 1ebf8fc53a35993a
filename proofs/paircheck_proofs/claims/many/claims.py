"""§4: two to five rounds when at least half of the people are slackers."""

from fractions import Fraction
from functools import partial

from paircheck_models.game import Game
from paircheck_models.sat.encoding import Instance
from paircheck_models.smt import groups_of_four, probing, probing_limits
from paircheck_proofs.claims import built_ins
from paircheck_proofs.claims.claim import Depth, Piece, Plan, claim
from paircheck_proofs.claims.many import checks
from paircheck_proofs.claims.many.checks import Scheme
from paircheck_proofs.engines import smt
from paircheck_proofs.results import Verdict

TWO = Scheme("probing", 2, Fraction(1, 4))
THREE = Scheme("probing", 3, Fraction(5, 14))
FOUR = Scheme("probing", 4, Fraction(19, 46))
FIVE = Scheme("groups-of-four", 5, Fraction(1, 2))
PROBING = (TWO, THREE, FOUR)


def real_plays_fit(scheme: Scheme, depth: Depth) -> list[Piece]:
    """Both models allow all that the executable does in the scheme's rounds, at every m."""
    pieces: list[Piece] = []
    for low, high in depth.pick([(2, 10)], [(2, 15), (16, 16)]):
        scope = f"{scheme.strategy}, n {'=' if low == high else '≤'} {high}, every m"
        games = (Game(n, 2, exact=False) for n in range(low, high + 1))
        instances = tuple(Instance(scheme.strategy, game, scheme.rounds) for game in games)
        pieces.append(partial(built_ins.plays_fit_sat, scope, instances))
        if depth is Depth.QUICK:
            scope, instances = f"{scheme.strategy}, n ≤ 8, every m", instances[:-2]
        pieces.append(partial(checks.plays_fit_smt, scope, instances))
    return pieces


def probing_checks(scheme: Scheme, depth: Depth) -> list[Piece]:
    top, far = depth.pick((10, 46), (16, 230))
    small, large = (scheme.instances(range(2, n + 1, 2)) for n in (top, far))
    return [
        partial(built_ins.every_set, f"even n ≤ {top}", small),
        partial(built_ins.every_tie_break, f"even n ≤ {top}", small),
        partial(smt.prove, probing.double_counting),
        partial(built_ins.every_position, f"even n ≤ {far}", large),
        # Every m is searched to the top once, with the most rounds.
        partial(checks.models_agree, scheme, top if scheme is FOUR else depth.pick(6, top)),
        *real_plays_fit(FOUR, depth),
    ]


@claim(
    "many.round-one",
    "§4",
    "For even n, a first round that pairs everyone witnesses at least n − 2w slackers.",
    expected=Verdict.PROVED,
    title="What round one finds",
)
def round_one(depth: Depth) -> Plan:
    return Plan(
        "every even n, every pairing",
        proof=[partial(smt.prove, probing.round_one)],
        checks=real_plays_fit(FOUR, depth),
        coq=["many_round_one"],
    )


@claim(
    "many.two-rounds",
    "§4.1",
    "For even n and w ≤ n/4, two rounds of probing witness everyone. In a round of probing, each "
    "known slacker probes an unknown person, and the other unknown people pair up.",
    expected=Verdict.PROVED,
    title="Two rounds for δ ≤ 1/4",
)
def two_rounds(depth: Depth) -> Plan:
    return Plan(
        "every even n, every tie-break",
        proof=[partial(checks.prove, TWO)],
        checks=probing_checks(TWO, depth),
        coq=["many_two_rounds", "probing_is_playable"],
    )


@claim(
    "many.three-rounds",
    "§4.2",
    "For even n and w ≤ 5n/14, three rounds of probing witness everyone. As running totals, at "
    "least 2n/7 slackers are witnessed after round one (n/3 if w ≤ n/3), and at least 3n/7 "
    "slackers and 4n/7 people after round two.",
    expected=Verdict.PROVED,
    title="Three rounds for δ ≤ 5/14",
)
def three_rounds(depth: Depth) -> Plan:
    return Plan(
        "every even n, every tie-break",
        proof=[
            partial(checks.prove, THREE),
            partial(smt.prove, probing.slackers_after, 1, Fraction(1, 3), Fraction(1, 3)),
            partial(smt.prove, probing.slackers_after, 1, THREE.share, Fraction(2, 7)),
            partial(smt.prove, probing.slackers_after, 2, THREE.share, Fraction(3, 7)),
            partial(smt.prove, probing.people_after, 2, THREE.share, Fraction(4, 7)),
        ],
        checks=probing_checks(THREE, depth),
        coq=["many_three_rounds", "many_three_rounds_totals", "probing_is_playable"],
    )


@claim(
    "many.four-rounds",
    "§4.3",
    "For even n and w ≤ 19n/46, four rounds of probing witness everyone. Round one witnesses at "
    "least 4n/23 slackers.",
    expected=Verdict.PROVED,
    title="Four rounds for δ ≤ 19/46",
)
def four_rounds(depth: Depth) -> Plan:
    tight = partial(built_ins.every_tie_break, "n = 46, w ≤ 19", FOUR.instances([46]))
    return Plan(
        "every even n, every tie-break",
        proof=[
            partial(checks.prove, FOUR),
            partial(smt.prove, probing.slackers_after, 1, FOUR.share, Fraction(4, 23)),
        ],
        checks=[*probing_checks(FOUR, depth), *depth.pick([], [tight])],
        coq=["many_four_rounds", "many_four_rounds_first", "probing_is_playable"],
    )


@claim(
    "many.four-rounds-count",
    "§4.3",
    "For even n and 5n/14 < w ≤ 19n/46, if round one witnesses only n − 2w slackers, then round "
    "two of probing witnesses at least 2n/13 more.",
    expected=Verdict.REFUTED,
    impact="typo",
    title="Round two adds 2n/13",
)
def second_count(depth: Depth) -> Plan:
    stated = probing.round_two_adds, THREE.share, FOUR.share, Fraction(2, 13)
    search = partial(checks.smallest_shortfall, "many.four-rounds-count", 2, *stated)
    return Plan(f"even n ≤ {checks.SEARCH_LIMIT}", checks=[search])


@claim(
    "many.four-rounds-count.repaired",
    "§4.3",
    "For even n and 5n/14 < w ≤ 19n/46, if round one witnesses only n − 2w slackers, then round "
    "two of probing witnesses at least 2n/23 more. Whatever round one yields, at least 6n/23 "
    "slackers and 8n/23 people are witnessed after round two.",
    expected=Verdict.PROVED,
    title="Round two adds 2n/23",
)
def second_count_repaired(depth: Depth) -> Plan:
    return Plan(
        "every even n, every tie-break",
        proof=[
            partial(smt.prove, probing.round_two_adds, THREE.share, FOUR.share, Fraction(2, 23)),
            partial(smt.prove, probing.slackers_after, 2, FOUR.share, Fraction(6, 23)),
            partial(smt.prove, probing.people_after, 2, FOUR.share, Fraction(8, 23)),
        ],
        checks=real_plays_fit(FOUR, depth),
        coq=["many_four_rounds_gain", "many_four_rounds_second"],
    )


@claim(
    "many.four-rounds-total",
    "§4.3",
    "For even n and w ≤ 19n/46, round three of probing brings the witnessed slackers to at least "
    "4n/23 + 2n/23 + 3n/23 = 9n/23. The paper never writes this total: it is our sum of its "
    "three counts, with the typo mended, and fails only where it is no whole number.",
    expected=Verdict.REFUTED,
    impact="reading",
    title="Our total of 9n/23 after round three",
)
def third_count(depth: Depth) -> Plan:
    stated = probing.slackers_after, 3, FOUR.share, Fraction(9, 23)
    search = partial(checks.smallest_shortfall, "many.four-rounds-total", 3, *stated)
    return Plan(f"even n ≤ {checks.SEARCH_LIMIT}", checks=[search])


@claim(
    "many.four-rounds-total.repaired",
    "§4.3",
    "For even n and w ≤ 19n/46, at least ⌊9n/23⌋ slackers and 14n/23 people are witnessed after "
    "round three of probing. So the paper's count holds whenever it is a whole number.",
    expected=Verdict.PROVED,
    title="That total, rounded down",
)
def third_count_repaired(depth: Depth) -> Plan:
    return Plan(
        "every even n, every tie-break",
        proof=[
            partial(smt.prove, probing.slackers_after_rounded_down, 3, FOUR.share, Fraction(9, 23)),
            partial(smt.prove, probing.people_after, 3, FOUR.share, Fraction(14, 23)),
        ],
        checks=real_plays_fit(FOUR, depth),
        coq=["many_four_rounds_third"],
    )


@claim(
    "many.lemma-3",
    "§4.4",
    "Lemma 3. For n divisible by 4, a round robin in groups of four witnesses all of each group "
    "with two or more slackers, and nobody else. It misses at most w/3 groups and w/3 slackers.",
    expected=Verdict.PROVED,
    title="Lemma 3: groups of four",
)
def lemma_3(depth: Depth) -> Plan:
    return Plan(
        "every n divisible by 4",
        proof=[partial(smt.prove, groups_of_four.lemma_3)],
        checks=real_plays_fit(FIVE, depth),
        coq=["many_lemma_3"],
    )


@claim(
    "many.five-rounds",
    "§4.4",
    "For n divisible by 4 and w ≤ n/2, a round robin in groups of four and two rounds of probing "
    "witness everyone. At least n/3 slackers are witnessed after round three, and at least 2n/3 "
    "people after round four.",
    expected=Verdict.PROVED,
    headline="Five rounds suffice for δ ≤ 1/2, when 4 divides n.",
    title="Five rounds for δ ≤ 1/2",
)
def five_rounds(depth: Depth) -> Plan:
    top = depth.pick(10, 16)
    scope, small = f"n ≤ {top}, divisible by 4", FIVE.instances(range(4, top + 1, 4))
    return Plan(
        "every n divisible by 4, every tie-break",
        proof=[
            partial(checks.prove, FIVE),
            partial(smt.prove, groups_of_four.counts_on_the_way, FIVE.share, Fraction(1, 3)),
        ],
        checks=[
            partial(built_ins.every_set, scope, small),
            partial(built_ins.every_tie_break, scope, small),
            partial(smt.prove, probing.double_counting),
            partial(checks.models_agree, FIVE, top),
            *real_plays_fit(FIVE, depth),
        ],
        coq=[
            "many_five_rounds",
            "groups_of_four_wins",
            "many_five_rounds_totals",
            "groups_of_four_is_playable",
        ],
    )


@claim(
    "many.any-size",
    "§4",
    "With w at most n/4, 5n/14, 19n/46 and n/2, the four schemes witness everyone in 2, 3, 4 and 5 "
    "rounds under every tie-break, whether or not n is even or divisible by 4.",
    expected=Verdict.REFUTED,
    impact="hypothesis",
    title="The schemes for every n",
)
def any_size(depth: Depth) -> Plan:
    searches = [partial(checks.smallest_lost_play, scheme) for scheme in (*PROBING, FIVE)]
    return Plan(f"n ≤ {checks.SEARCH_LIMIT}", checks=searches)


@claim(
    "many.any-size.repaired",
    "§4",
    "For odd n, 2, 3 and 4 rounds of probing witness everyone when w + 1/2 is at most n/4, 5n/14 "
    "and 19n/46. For every n, with a smaller last group, the 5-round scheme does so when w ≤ n/2 "
    "if that group has three or four people, and when w ≤ n/2 − 1 if it has one or two.",
    expected=Verdict.PROVED,
    title="The schemes for every n, with a margin",
)
def any_size_repaired(depth: Depth) -> Plan:
    top = depth.pick(10, 16)
    instances = (
        *(s.instance(n, spare=Fraction(1, 2)) for s in PROBING for n in range(3, top + 1, 2)),
        *(FIVE.instance(n, spare=Fraction(n % 4 < 3)) for n in range(2, top + 1) if n % 4),
    )
    scope = f"these cases with n ≤ {top}"
    return Plan(
        "every n, every tie-break",
        proof=[
            *(partial(smt.prove, probing.finishes_for_odd_n, s.rounds, s.share) for s in PROBING),
            partial(smt.prove, groups_of_four.finishes_for_any_n, FIVE.rounds, FIVE.share),
        ],
        checks=[
            partial(built_ins.every_set, scope, instances),
            partial(built_ins.every_tie_break, scope, instances),
        ],
        coq=[
            "many_odd_sizes",
            "groups_of_four_wins",
            "probing_is_playable",
            "groups_of_four_is_playable",
        ],
    )


@claim(
    "many.limits",
    "§4",
    "The paper's analysis of probing is tight: 1/4, 5/14 and 19/46 are the largest δ for which 2, "
    "3 and 4 rounds witness everyone for all even n, all w ≤ δn and every tie-break. For each "
    "larger δ some play fails, even without repeating a test.",
    expected=Verdict.PROVED,
    headline="1/4, 5/14 and 19/46 are exactly the shares that the 2-, 3- and 4-round schemes "
    "handle under every tie-break, for even n.",
    title="The paper's shares are tight for probing",
)
def limits(depth: Depth) -> Plan:
    return Plan(
        "every δ",
        proof=[
            partial(smt.prove, theorem, scheme.rounds, scheme.share)
            for scheme in PROBING
            for theorem in (probing.finishes, probing_limits.is_the_limit)
        ],
        checks=[partial(checks.slow_plays_replay, s, depth.pick(1, 10)) for s in PROBING],
        coq=["many_limits"],
    )
