"""The adversary's counting, for every n and m. See docs/new-optimality.md.

The inequalities about the rounds are written once and read twice. Read for one person, they are
proved from the roles. Summed over everyone, they are the counting model's assumptions: a round
permutes the people, so as many people have a partner in a group as the group has members.
"""

from collections.abc import Callable
from fractions import Fraction

import z3

from paircheck_models.adversary import Ending
from paircheck_models.game import Game
from paircheck_models.smt.adversary_lemmas import Roles
from paircheck_models.smt.theorem import Theorem
from paircheck_models.thresholds import Threshold

Count = Callable[[str], z3.ArithRef]
CountPartners = Callable[[str, int], z3.ArithRef]  # of a group, in a round numbered from 1

n, m, room, core, pairs = z3.Ints("n m room core pairs")


def inequalities(rounds: int, are: Count, meet: CountPartners) -> list[z3.BoolRef]:
    """A suspect is missed or meets an exposed slacker, and a probe takes a shown slacker."""
    if rounds == 2:
        return [are("suspect") <= are("missed") + meet("shown", 2)]
    probed = are("caught") + are("cleared")
    last_round = meet("shown", 3) + meet("caught", 3)
    return [
        are("suspect") <= are("missed") + meet("caught", 1) + probed + last_round,
        probed <= meet("shown", 2),
    ]


def each_person(rounds: int) -> Theorem:
    roles, z = Roles(rounds), z3.Int("z")

    def one_if(group: str, person: z3.ArithRef) -> z3.ArithRef:
        return z3.If(getattr(roles, group)(person), 1, 0)

    counted = inequalities(
        rounds,
        lambda group: one_if(group, z),
        lambda group, r: one_if(group, roles.partners[r - 1](z)),
    )
    return Theorem(
        f"adversary-each-person-r{rounds}",
        f"In any {rounds} rounds, each person's own contribution obeys the counting inequalities",
        roles.rules([z]),
        z3.And(*counted, z3.Implies(roles.missed(z), z3.Not(roles.exposed(z)))),
    )


def sizes(threshold: Threshold, *, strict: bool = True) -> list[z3.BoolRef]:
    """A game past the threshold, and the adversary's sizes. If not strict, > becomes ≥."""
    fight, least = threshold.fight, int(strict)
    return [
        m >= 2,
        _excess(n, threshold.share, fight.constant) >= least,
        z3.And(n <= 2 * room, 2 * room <= n + 1) if threshold.stalling else room == n,
        _excess(core, fight.share, fight.constant) >= least,
        _excess(core - 1, fight.share, fight.constant) < least,
        pairs == core - m - fight.spare,
        z3.Int("suspect") == 2 * pairs,
        z3.Int("shown") == core - 2 * pairs,
    ]


def model(threshold: Threshold, *, strict: bool = True) -> list[z3.BoolRef]:
    caught, cleared, spent = z3.Ints("caught cleared spent")
    return [
        *sizes(threshold, strict=strict),
        *inequalities(threshold.fight.rounds, z3.Int, lambda group, _: z3.Int(group)),
        caught <= cleared,  # the better of two opposite colourings
        spent <= threshold.fight.spare,  # the ending lemma
    ]


def counts(game: Game, end: Ending) -> dict[str, int]:
    """What one play of the executable adversary gives the model's integers."""
    roles = end.roles
    return {
        "n": game.n,
        "m": game.m,
        "core": len(roles.shown | roles.suspects),
        "pairs": len(roles.dark),
        "suspect": len(roles.suspects),
        "shown": len(roles.shown),
        "caught": len(roles.probed & roles.dark),
        "cleared": len(roles.probed - roles.dark),
        "missed": len(end.missed),
        "spent": end.spent,
    }


def core_fits(threshold: Threshold) -> Theorem:
    people = "⌈n/2⌉ people" if threshold.stalling else "n people"
    return Theorem(
        _name("core", threshold),
        f"For all n and m ≥ 2 with {threshold}, the core fits among {people} and holds its pairs",
        sizes(threshold),
        z3.And(core <= room, pairs >= 1, 2 * pairs <= core),
    )


def enough_are_missed(threshold: Threshold, *, strict: bool = True) -> Theorem:
    shown, caught, missed, spent = z3.Ints("shown caught missed spent")
    fight = threshold.fight
    exposed = shown + caught if fight.rounds == 3 else shown
    return Theorem(
        _name("counting", threshold),
        f"For all n and m ≥ 2 with {threshold}, the missed people number at least "
        f"{fight.targets}, and the final set can be given exactly m slackers",
        model(threshold, strict=strict),
        z3.And(missed >= fight.targets, exposed + 1 <= m, m <= shown + pairs - spent),
    )


def _excess(people: z3.ArithRef, share: Fraction, constant: Fraction) -> z3.ArithRef:
    """Workers − (share · people + constant), scaled up to a whole number."""
    scale = share.denominator * constant.denominator
    return scale * (people - m) - int(scale * share) * people - int(scale * constant)


def _name(step: str, threshold: Threshold) -> str:
    return f"adversary-{step}-r{threshold.rounds}-{threshold.fight.evidence}"
