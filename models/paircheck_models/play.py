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


def patience(game: Game) -> int:
    """The rounds after which a strategy counts as never finishing; a round robin takes n."""
    return 8 * game.n


def play(strategy: Strategy, game: Game, slackers: frozenset[int], rounds: int) -> Play:
    """Play until everyone is identified, or for `rounds` rounds."""
    history: History = ()
    while len(history) < rounds and (view := view_of(game, history)).unknown:
        history += (outcomes(ask(strategy, view), slackers),)
    return Play(game, slackers, history)
