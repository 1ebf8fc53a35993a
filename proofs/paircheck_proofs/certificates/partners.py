"""A schedule that witnesses everyone, because it gives everyone w + 1 different partners."""

from paircheck_models.schedule import Schedule
from paircheck_proofs.certificates.formats import Document, field, load_game, load_round, require


def check(document: Document) -> str:
    game = load_game(document)
    schedule = Schedule(tuple(load_round(game.n, r) for r in field(document, "rounds", list)))
    rounds = schedule.rounds_to_witness(game)
    require(game.m >= 2 and rounds is not None, "someone could have only workers as partners")
    return f"the schedule witnesses everyone in {rounds} rounds ({game})"
