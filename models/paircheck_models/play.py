"""One run of a strategy against one slacker set."""

from collections.abc import Iterable
from dataclasses import dataclass

from paircheck_models.deduction import identified
from paircheck_models.game import Game, History, Pair, outcomes
from paircheck_models.view import Strategy, ask, view_of


@dataclass(frozen=True)
class Play:
    game: Game
    slackers: frozenset[int]
    history: History
    twin: frozenset[int] | None = None  # another slacker set that fits, where one has been found

    @classmethod
    def of(cls, game: Game, slackers: Iterable[int], rounds: Iterable[Iterable[Pair]]) -> "Play":
        """The play in which these rounds meet these slackers."""
        who = frozenset(slackers)
        return cls(game, who, tuple(outcomes(tests, who) for tests in rounds))

    @property
    def unknown(self) -> tuple[int, ...]:
        """Who is still unidentified at the end."""
        return identified(self.game, self.history).unknown(self.game.n)

    def identified_in(self) -> dict[int, int]:
        """For everyone who is identified, the round that did it; 0 if the promise did."""
        if self.game.deduced:
            rounds = reversed(range(len(self.history) + 1))
            stages = ((played, identified(self.game, self.history[:played])) for played in rounds)
            return {x: played for played, known in stages for x in known.slackers | known.workers}
        tests = [
            (r, *outcome) for r, outcomes in enumerate(self.history, 1) for outcome in outcomes
        ]
        caught = {x: r for r, a, b, passed in reversed(tests) if not passed for x in (a, b)}
        found = dict(caught)
        for r, a, b, passed in tests:
            for x, y in (a, b), (b, a):
                if passed and x in caught:
                    shown = max(r, caught[x])
                    found[y] = min(found.get(y, shown), shown)
        return found


def patience(game: Game) -> int:
    """The rounds after which a strategy counts as never finishing; a round robin takes n."""
    return 8 * game.n


def play(strategy: Strategy, game: Game, slackers: frozenset[int], rounds: int) -> Play:
    """Play until everyone is identified, or for `rounds` rounds."""
    history: History = ()
    while len(history) < rounds and (view := view_of(game, history)).unknown:
        history += (outcomes(ask(strategy, view), slackers),)
    return Play(game, slackers, history)
