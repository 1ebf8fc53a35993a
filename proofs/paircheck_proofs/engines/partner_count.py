"""Decide a schedule by counting partners, in time linear in its size."""

from dataclasses import replace

from paircheck_models.game import Game
from paircheck_models.play import Play
from paircheck_models.sat.encoding import file_stem
from paircheck_models.schedule import Schedule
from paircheck_proofs.certificates.formats import dump_game, json_certificate
from paircheck_proofs.engines.counterexamples import lost_play, rechecked
from paircheck_proofs.results import Finding, Method


def decide(schedule: Schedule, game: Game, rule: str | None) -> tuple[Finding, int | None] | None:
    """The finding and the rounds that witness everyone. Deduced evidence may leave it open."""
    rounds = schedule.rounds_to_witness(game)
    if rounds is not None:
        name, tests = f"partners-{file_stem(game)}-r{rounds}", schedule.rounds[:rounds]
        certificate = json_certificate(name, "partners", game=dump_game(game), rounds=tests)
        rechecked(certificate)
        scope = (
            f"{game}: after {rounds} rounds everyone has had more partners than there are workers"
        )
        return Finding.confirmed(Method.COUNTING, scope, certificate), rounds
    lost = (_swap if game.deduced else _lonely_slacker)(schedule, game)
    return (lost_play(lost, Method.COUNTING, str(game), rule), None) if lost else None


def _lonely_slacker(schedule: Schedule, game: Game) -> Play:
    """Someone with at most w partners slacks, and so do m − 1 people whom they never meet."""
    met = schedule.partners(game.n)
    x = next(x for x in range(game.n) if len(met[x]) <= game.n - game.m)
    others = [y for y in range(game.n) if y != x and y not in met[x]]
    return Play.of(game, [x, *others[: game.m - 1]], schedule.rounds)


def _swap(schedule: Schedule, game: Game) -> Play | None:
    """Two people can be swapped unseen when the other slackers have met neither of them."""
    met = schedule.partners(game.n)
    x, y = sorted(range(game.n), key=lambda person: len(met[person]))[:2]
    others = [z for z in range(game.n) if z not in (x, y) and z not in met[x] and z not in met[y]]
    if len(others) < game.m - 1:
        return None
    rest = frozenset(others[: game.m - 1])
    return replace(Play.of(game, rest | {x}, schedule.rounds), twin=rest | {y})
