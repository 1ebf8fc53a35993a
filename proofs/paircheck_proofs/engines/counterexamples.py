"""The only ways to a refutation. Each has the certificate checker replay it first."""

from paircheck_models.deduction import twin_of
from paircheck_models.errors import Fault
from paircheck_models.play import Play
from paircheck_models.sat.encoding import file_stem
from paircheck_proofs.certificates import checker
from paircheck_proofs.certificates.formats import (
    Certificate,
    Malformed,
    Rejected,
    dump_game,
    json_certificate,
)
from paircheck_proofs.results import Evidence, Finding, Method, Verdict

# Deducing everyone's status is NP-hard. Past this size only those whom the twin swaps are listed.
MAX_PEOPLE_TO_DEDUCE = 40


def rechecked(certificate: Certificate) -> str:
    """What the independent checker finds in a certificate that we made ourselves."""
    try:
        return checker.check(certificate)
    except (Rejected, Malformed) as error:
        raise Fault(f"the certificate {certificate.name} does not check: {error}") from error


def lost_play(play: Play, method: Method, scope: str, strategy: str | None = None) -> Finding:
    """Refute by a play that leaves someone unidentified; `strategy` names a built-in's rule."""
    game, rounds, twin = play.game, len(play.history), play.twin
    if game.deduced and twin is None:
        twin = twin_of(game, play.history, play.slackers)
    fields = {
        "strategy": strategy,
        "game": dump_game(game),
        "slackers": sorted(play.slackers),
        "twin": None if twin is None else sorted(twin),
        "history": [[list(outcome) for outcome in tests] for tests in play.history],
    }
    name = f"{strategy or 'play'}-{file_stem(game)}-r{rounds}-lost"
    certificate = json_certificate(name, "play", **fields)
    rechecked(certificate)
    listable = twin is None or game.n <= MAX_PEOPLE_TO_DEDUCE
    unknown = play.unknown if listable else sorted(play.slackers.symmetric_difference(twin or ()))
    summary = (
        f"With {game.n} people, {len(play.slackers)} of them slackers, "
        f"someone is still unidentified after {rounds} round{'s' * (rounds != 1)}"
        + (f" of {strategy}." if strategy else ".")
    )
    counterexample = {"summary": summary, "n": game.n, "m": len(play.slackers), **fields}
    evidence = Evidence(method, scope, (certificate,))
    return Finding(Verdict.REFUTED, (evidence,), {**counterexample, "unknown": list(unknown)})


def false_formula(claim: str, scope: str, **values: object) -> Finding:
    """Refute a claim by values that its entry in `certificates.refutations` recomputes."""
    certificate = json_certificate(claim, "arithmetic", claim=claim, values=values)
    counterexample = {"summary": rechecked(certificate), **values}
    evidence = Evidence(Method.EXACT, scope, (certificate,))
    return Finding(Verdict.REFUTED, (evidence,), counterexample)
