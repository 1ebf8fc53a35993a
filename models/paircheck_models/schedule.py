"""A schedule: a strategy that fixes all its rounds in advance."""

from dataclasses import dataclass

from paircheck_models.game import Game, Round
from paircheck_models.view import View


@dataclass(frozen=True)
class Schedule:
    rounds: tuple[Round, ...]

    def __call__(self, view: View) -> Round:
        return self.rounds[view.round] if view.round < len(self.rounds) else ()

    def partners(self, n: int) -> list[set[int]]:
        met: list[set[int]] = [set() for _ in range(n)]
        for tests in self.rounds:
            for a, b in tests:
                met[a].add(b)
                met[b].add(a)
        return met

    def rounds_to_witness(self, game: Game) -> int | None:
        """The rounds after which everyone is witnessed whoever slacks, if that ever happens.

        It happens exactly when everyone has had w + 1 different partners. Then each has met a
        slacker, who has met one too. Someone with at most w partners could be a slacker whose
        partners are all workers.
        """
        enough = game.n - game.m + 1
        met: list[set[int]] = [set() for _ in range(game.n)]
        short = game.n
        for played, tests in enumerate(self.rounds, 1):
            for test in tests:
                for x, y in (test, test[::-1]):
                    if len(met[x]) < enough:
                        met[x].add(y)
                        short -= len(met[x]) == enough
            if short == 0:
                return played
        return None
