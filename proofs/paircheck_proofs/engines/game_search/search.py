"""Depth-first search for a round after which every outcome can be won in time."""

import math
import time
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain

from paircheck_models.errors import Undecided
from paircheck_models.game import Game, Round
from paircheck_proofs.engines.game_search import gifts
from paircheck_proofs.engines.game_search.bounds import lower_bound
from paircheck_proofs.engines.game_search.moves import Moves
from paircheck_proofs.engines.game_search.notes import Notes, Value
from paircheck_proofs.engines.game_search.positions import Position, Positions, Renamed, Successor

MAX_POSITIONS = 500_000  # under 2 GB
MAX_UNFINISHED = 32  # questions whose rounds are kept; each may take megabytes
# With more rounds left than this, a search to see whether a gift is safe costs more than it saves.
MAX_ROUNDS_TO_TRY_GIFTS = 1


class Search:
    def __init__(self, game: Game) -> None:
        self.game = game
        self.positions = Positions(game)
        self.tried = 0  # rounds examined so far
        self.budget = math.inf  # the search gives up when `tried` reaches this
        self.deadline = math.inf  # or when `time.time()` does, on whichever machine it runs
        self.seed = 0  # breaks ties between rounds, so that two searches soon part ways
        self.notes = Notes()  # its own findings
        self.told = Notes()  # those of others, and all that anyone has struck out
        self._unfinished: dict[Hashable, Moves] = {}
        self._values: dict[Position, Value] = {}
        self._retreats: dict[tuple[Position, int, bool], Renamed] = {}

    def value(self, position: Position) -> Value:
        if position not in self._values:
            size, slackers = position.size, position.slackers
            probes = tuple((x, size + x) for x in range(min(size, slackers)))
            by_probing = math.ceil(size / slackers) if slackers else math.inf
            self._values[position] = self.told.values.get(position.key) or Value(
                lower_bound(self.game, position), by_probing, probes
            )
        return self._values[position]

    def learn(self, notes: Notes) -> None:
        for key, value in notes.values.items():
            self.told.values.setdefault(key, value).merge(value)
            if (position := self.positions.met(key)) in self._values:
                self._values[position].merge(value)
        for question, struck in notes.struck.items():
            self.told.struck.setdefault(question, []).extend(struck)

    @contextmanager
    def moves(self, position: Position, question: Hashable) -> Iterator[Moves]:
        """The rounds still to be tried for a question, which any search may have begun."""
        moves = self._unfinished.pop(question, None) or Moves(position, seed=self.seed)
        moves.catch_up(self.told.struck.get(question, ()))
        try:
            yield moves
        except Undecided:
            struck = moves.hand_over()
            for notes in self.notes, self.told:
                notes.struck.setdefault(question, []).extend(struck)
            self._unfinished[question] = moves
            if len(self._unfinished) > MAX_UNFINISHED:
                del self._unfinished[next(iter(self._unfinished))]
            raise

    def wins(self, position: Position, rounds: int) -> bool:
        """Whether some strategy identifies everyone within `rounds` more rounds."""
        value = self.value(position)
        if value.lower <= rounds < value.upper and not self._finds_win(position, rounds):
            value.lower, self.notes.values[position.key] = rounds + 1, value
        return value.upper <= rounds

    def play(self, position: Position, tests: Round, rounds: int) -> Successor | None:
        """An outcome that this round loses to. If there is none, the win is recorded."""
        lost = self.first_loss(self.positions.successors(position, tests), rounds - 1)
        if lost is None and rounds < (value := self.value(position)).upper:
            value.upper, value.tests, self.notes.values[position.key] = rounds, tests, value
        return lost

    def first_loss(self, outcomes: Iterable[Successor], rounds: int) -> Successor | None:
        """One of the outcomes that cannot be won in so many rounds."""
        self.spend(1)
        # Look at all outcomes before any long search, since one may be a known loss. Those with a
        # failure are the quicker to search, and the better retreats.
        unsettled = []
        for successor in outcomes:
            if successor.is_probed_in(rounds):
                continue
            if rounds == 0:
                return successor
            if successor.slackers:
                reached = self.positions.class_of(successor)
                if self.value(reached).lower > rounds or (
                    rounds == 1 and not self.wins(reached, 1)
                ):
                    return successor
            unsettled.append(successor)
        for successor in unsettled:
            if self.value(self.positions.class_of(successor)).lower > rounds:
                return successor
        return next(
            (s for s in unsettled if not self.wins(self.positions.class_of(s), rounds)), None
        )

    def retreat(
        self, position: Position, lost: Successor, rounds: int, generous: bool = False
    ) -> Renamed:
        """The lost outcome after some gifts, and still lost. `generous` tries more of them."""
        reached, names = self.positions.renamed(position, lost)
        key = reached, rounds, generous
        if key not in self._retreats:
            gift = next(self._safe_gifts(*key), None)
            self._retreats[key] = (
                self.retreat(reached, gift, rounds, generous)
                if gift
                else Renamed(reached, range(len(names)))
            )
        retreat = self._retreats[key]
        return Renamed(retreat.position, [names[x] for x in retreat.names])

    def spend(self, effort: int) -> None:
        self.tried += effort
        if self.tried >= self.budget or time.time() >= self.deadline:
            raise Undecided("time ran out; raise --timeout")
        if len(self._values) > MAX_POSITIONS:
            raise Undecided(f"the search stops at {MAX_POSITIONS:,} positions, to spare memory")

    def _finds_win(self, position: Position, rounds: int) -> bool:
        # This gift turns many uneven positions into a few even ones, whose values are soon known.
        for gift in gifts.catching_up(self.positions, position) if rounds >= 2 else ():
            if not self.wins(self.positions.class_of(gift), rounds):
                return False
        with self.moves(position, (position.key, rounds)) as moves:
            for tests in moves:
                lost = self.play(position, tests, rounds)
                if lost is None:
                    return True
                moves.strike_out(self.retreat(position, lost, rounds - 1))
        return False

    def _safe_gifts(self, position: Position, rounds: int, generous: bool) -> Iterator[Successor]:
        offers = gifts.large_gifts(self.positions, position)
        searched = rounds <= MAX_ROUNDS_TO_TRY_GIFTS + generous
        if searched or generous or position.slackers:
            offers = chain(offers, gifts.small_gifts(self.positions, position))
        for gift in offers:
            if not gift.is_probed_in(rounds):
                given = self.positions.class_of(gift)
                if self.value(given).lower > rounds or (searched and not self.wins(given, rounds)):
                    yield gift
