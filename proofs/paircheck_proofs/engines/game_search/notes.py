"""What one search has found, in a form that another search of the same game can use."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from paircheck_models.game import Pair, Round
from paircheck_proofs.engines.game_search.positions import Key


@dataclass(slots=True)
class Value:
    """What is known of the fewest rounds that win from a position."""

    lower: int
    upper: float  # infinite until a win is found
    tests: Round  # the first round of a win in `upper` rounds

    def merge(self, other: "Value") -> None:
        self.lower = max(self.lower, other.lower)
        if other.upper < self.upper:
            self.upper, self.tests = other.upper, other.tests


@dataclass
class Notes:
    values: dict[Key, Value] = field(default_factory=dict)  # those that took a search
    # For each question left unfinished, lists of pairs: a round worth trying tests one of each.
    struck: dict[Hashable, list[list[Pair]]] = field(default_factory=dict)
