"""The numbers of workers past which no strategy finishes in 2, 3, 4 or 5 rounds.

The executable adversary, its counting model and the report all read the constants from here.
"""

from dataclasses import dataclass
from fractions import Fraction

from paircheck_models.game import Game

ROUNDS = (2, 3, 4, 5)


@dataclass(frozen=True)
class Fight:
    """The last two or three rounds, which the adversary contests inside a core of the people."""

    rounds: int
    deduced: bool
    share: Fraction  # the core has more than share · size + constant workers
    constant: Fraction
    spare: int  # workers held back for the last round

    @property
    def evidence(self) -> str:
        return "deduced" if self.deduced else "witnessed"

    @property
    def targets(self) -> int:
        """How many people must be missed. A twin swaps two."""
        return 2 if self.deduced else 1

    def core(self, m: int) -> int:
        """The fewest people among whom m slackers leave enough workers."""
        return (m + self.constant) // (1 - self.share) + 1

    def pairs(self, m: int) -> int:
        """The pairs of the core that pass the first round. Each uses up one worker."""
        return self.core(m) - m - self.spare


FIGHTS = {
    (fight.rounds, fight.deduced): fight
    for fight in (
        Fight(2, deduced=False, share=Fraction(1, 4), constant=Fraction(0), spare=0),
        Fight(2, deduced=True, share=Fraction(1, 4), constant=Fraction(5, 4), spare=1),
        Fight(3, deduced=False, share=Fraction(3, 8), constant=Fraction(1), spare=1),
        Fight(3, deduced=True, share=Fraction(3, 8), constant=Fraction(13, 4), spare=3),
    )
}


@dataclass(frozen=True)
class Threshold:
    """No strategy finishes in `rounds` rounds once m ≥ 2 and w > share · n + constant."""

    rounds: int
    deduced: bool

    @property
    def stalling(self) -> int:
        """Opening rounds in which every test passes, at the price of half the people."""
        return 2 if self.rounds > 3 else 0

    @property
    def fight(self) -> Fight:
        return FIGHTS[self.rounds - self.stalling, self.deduced]

    @property
    def share(self) -> Fraction:
        return (1 + self.fight.share) / 2 if self.stalling else self.fight.share

    def games(self, n: int) -> list[Game]:
        """The games of n people and exactly m slackers that lie past the threshold."""
        past = (m for m in range(2, n) if n - m > self.share * n + self.fight.constant)
        return [Game(n, m, deduced=self.deduced) for m in past]

    def __str__(self) -> str:
        top, bottom = self.share.as_integer_ratio()
        bound = f"n/{bottom}" if top == 1 else f"{top}n/{bottom}"
        return f"w > {bound} + {self.fight.constant}" if self.fight.constant else f"w > {bound}"


def thresholds(rounds: int) -> tuple[Threshold, Threshold]:
    """For witnessed evidence, and for deduced."""
    return Threshold(rounds, deduced=False), Threshold(rounds, deduced=True)
