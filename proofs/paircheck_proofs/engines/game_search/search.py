"""Depth-first search for a round after which every outcome can be won in time."""

import math
import time
from dataclasses import dataclass

from paircheck_models.errors import Undecided
from paircheck_models.game import Game, Round
from paircheck_proofs.engines.game_search.bounds import lower_bound
from paircheck_proofs.engines.game_search.moves import catching_up, promising_rounds
from paircheck_proofs.engines.game_search.positions import Position, Positions

MAX_POSITIONS = 500_000  # under 2 GB


@dataclass(slots=True)
class Value:
    """What is known of the fewest rounds that win from a position."""

    lower: int
    upper: float  # infinite until a win is found
    tests: Round  # the first round of a win in `upper` rounds


class Search:
    def __init__(self, game: Game) -> None:
        self.game = game
        self.positions = Positions(game)
        self.tried = 0  # rounds examined so far
        self.budget = math.inf  # the search gives up when `tried` reaches this
        self.deadline = math.inf  # or when `time.monotonic()` does
        self._values: dict[Position, Value] = {}

    def value(self, position: Position) -> Value:
        if position not in self._values:
            size, slackers = position.size, position.slackers
            probes = tuple((x, size + x) for x in range(min(size, slackers)))
            by_probing = math.ceil(size / slackers) if slackers else math.inf
            self._values[position] = Value(lower_bound(self.game, position), by_probing, probes)
        return self._values[position]

    def wins(self, position: Position, rounds: int) -> bool:
        """Whether some strategy identifies everyone within `rounds` more rounds."""
        value = self.value(position)
        if value.lower <= rounds < value.upper:
            hopeless = self._loses_with_gift(position, rounds)
            for tests in () if hopeless else promising_rounds(self.game, position, rounds):
                if self._wins_after(position, tests, rounds - 1):
                    value.upper, value.tests = rounds, tests
                    break
            else:
                value.lower = rounds + 1
        return value.upper <= rounds

    def _loses_with_gift(self, position: Position, rounds: int) -> bool:
        """Whether the tester loses even if some more pairs are tested for free, and pass.

        Free tests can only help the tester. Giving them to those who have sat out turns many
        uneven positions into a few even ones, whose values are soon all known.
        """
        gift = catching_up(position) if rounds >= 2 and not position.slackers else ()
        if not gift:
            return False
        successor = next(self.positions.successors(position, gift))
        return not self.wins(self.positions.class_of(successor), rounds)

    def _wins_after(self, position: Position, tests: Round, rounds: int) -> bool:
        self.tried += 1
        if self.tried >= self.budget or time.monotonic() >= self.deadline:
            raise Undecided("time ran out; raise --timeout")
        if len(self._values) > MAX_POSITIONS:
            raise Undecided(f"the search stops at {MAX_POSITIONS:,} positions, to spare memory")
        # Look at all outcomes before searching any, since one may be a known loss.
        unsettled = []
        for successor in self.positions.successors(position, tests):
            if successor.unknown.bit_count() <= successor.slackers * rounds:
                continue  # probing alone wins
            if rounds == 0:
                return False
            reached = self.positions.class_of(successor)
            if self.value(reached).lower > rounds:
                return False
            unsettled.append(reached)
        return all(self.wins(reached, rounds) for reached in unsettled)
