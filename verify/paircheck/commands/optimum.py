"""`paircheck optimum`: the fewest rounds that any strategy, or any schedule, needs."""

import json
import math
import time
from collections.abc import Generator
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from paircheck.commands import group_optimum
from paircheck.commands.result import Exit, Result
from paircheck.readers import arguments
from paircheck.reports.terminal import optimum as words
from paircheck.runner.files import PathLike, writable_folder, write_atomically, write_certificates
from paircheck_models.errors import Fault, Undecided
from paircheck_models.game import Game
from paircheck_models.groups.rules import GroupGame
from paircheck_models.sat.encoding import file_stem
from paircheck_proofs.certificates.formats import dump_game

if TYPE_CHECKING:
    from paircheck.runner.pool import Pool
    from paircheck_proofs.engines.game_search.optimum import Optimum
    from paircheck_proofs.engines.proved_bounds import Bound

ALWAYS_SEARCHED = 14  # up to here a strategy is shown even if theorems settle the optimum
MAX_PEOPLE_TO_LIST = 200  # past this, a round robin is named instead of written out
CLUSTER_STINT = 50_000  # rounds tried in a piece, which is a few seconds
PROOF_SECONDS = 30.0  # spent on certifying a schedule that counting already shows to be shortest


@dataclass(frozen=True, repr=False)
class OptimumResult(Result):
    """True when the bounds meet. One of `strategy`, `schedule` and `built_in` takes `upper`."""

    game: Game
    adaptive: bool
    lower: int
    upper: int
    certified: bool = False  # whether a certificate was rechecked that one round fewer fails
    strategy: list[dict[str, Any]] | None = None
    schedule: list[list[list[int]]] | None = None
    built_in: str | None = None
    reason: str | None = None  # why the bounds do not meet
    saved: str | None = None  # a file for `check` and `play`
    certificates: list[str] = field(default_factory=list)
    lower_claim: str | None = None  # the claim of the ledger that proves `lower`, if one does
    upper_claim: str | None = None

    @property
    def rounds(self) -> int | None:
        return self.upper if self.lower == self.upper else None

    @property
    def exit_code(self) -> Exit:
        return Exit.UNDECIDED if self.rounds is None else Exit.OK

    def fields(self) -> dict[str, Any]:
        return {"rounds": self.rounds, **vars(self), "game": dump_game(self.game)}

    def __str__(self) -> str:
        return words.text(self)


def optimum(
    *,
    n: int,
    slackers: int | None = None,
    min_slackers: int | None = None,
    evidence: str = "witnessed",
    nonadaptive: bool = False,
    certificate: PathLike | None = None,
    timeout: float | None = None,
    max_workers: int | None = None,
    group: int | str | None = None,
    parallel: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> OptimumResult:
    """Find the fewest rounds that identify everyone, or bounds on them if time runs out."""
    from paircheck.runner.pool import Pool

    pairs = group is None and parallel is None
    game = arguments.game_of(n, slackers, min_slackers, evidence, max_workers, pairs=pairs)
    pool = Pool(
        arguments.jobs_of(jobs),
        arguments.scheduler_of(scheduler),
        arguments.seconds(timeout),
        reuse=True,
    )
    folder = None if certificate is None else writable_folder(certificate)
    if not pairs:
        sizes = arguments.group_sizes(group, game.n)
        game = GroupGame.of(game, sizes[0], sizes[-1], arguments.parallel_of(parallel))
        return OptimumResult(**group_optimum.solve(game, not nonadaptive, pool.timeout, folder))
    return (_best_schedule if nonadaptive else _best_strategy)(game, pool, folder)


def _credited(result: OptimumResult, lower: "Bound", upper: "Bound") -> OptimumResult:
    if result.lower > result.upper or result.upper < lower.rounds or result.lower > upper.rounds:
        raise Fault(f"the search and the proved bounds disagree for {result.game}")
    return replace(
        result,
        lower_claim=lower.claim if result.lower == lower.rounds else None,
        upper_claim=upper.claim if result.upper == upper.rounds else None,
    )


def _search(game: Game, pool: "Pool", needed: int, built_in_will_do: bool) -> "Optimum":
    from paircheck_proofs.engines.game_search import lines, optimum

    with pool.open() as run:
        workers = lines.ALONE if pool.is_serial else lines.Workers(run.size, run)
        if run.client:  # even a cluster of one gets pieces, and each costs a new interpreter
            workers = lines.Workers(max(run.size, 2), run, CLUSTER_STINT)
        return optimum.solve(
            game, pool.timeout, needed, workers=workers, built_in_will_do=built_in_will_do
        )


def _best_strategy(game: Game, pool: "Pool", folder: Path | None) -> OptimumResult:
    from paircheck.runner import workers
    from paircheck.runner.launching import Launch
    from paircheck_proofs.engines import proved_bounds
    from paircheck_proofs.engines.game_search import optimum as engine

    lower, upper = proved_bounds.for_strategies(game)
    search = partial(_search, game, pool, lower.rounds, game.n > ALWAYS_SEARCHED and not folder)
    # The search watches the clock itself. The worker is for Ctrl-C, which CaDiCaL mishandles.
    found = workers.isolated(search, math.inf, Launch(retries=1))
    result = OptimumResult(
        game, True, found.lower, found.upper, found.certified, reason=found.reason
    )
    result = _credited(result, lower, upper)
    if found.certificate is None:
        return replace(result, built_in=engine.known_strategy(game)[1])
    result = replace(result, strategy=json.loads(found.certificate.files[".json"])["strategy"])
    if folder is None:
        return result
    [path] = write_certificates(folder, [found.certificate])
    return replace(result, saved=str(path), certificates=[str(path)])


def _best_schedule(game: Game, pool: "Pool", folder: Path | None) -> OptimumResult:
    from paircheck.runner import workers
    from paircheck_proofs.engines import proved_bounds
    from paircheck_proofs.engines import schedule_search as engine

    deadline = time.monotonic() + pool.timeout

    def attempt(rounds: int, longest: float = pool.timeout) -> engine.Attempt:
        if hopeless := engine.hopeless(game):
            raise Undecided(hopeless)
        left = min(deadline - time.monotonic(), longest)
        return workers.isolated(partial(engine.attempt, game, rounds), left)

    def attempts(lengths: range) -> Generator[engine.Attempt, None, None]:
        if pool.is_serial or not lengths or engine.hopeless(game):
            yield from map(attempt, lengths)
        else:
            with pool.open() as run:
                yield from run(partial(engine.attempt, game, rounds) for rounds in lengths)

    bounds = proved_bounds.for_schedules(game)
    lower, upper = (bound.rounds for bound in bounds)
    schedule = engine.simple_schedule(game) if game.n <= MAX_PEOPLE_TO_LIST else None
    proof = reason = None
    try:
        with closing(attempts(range(lower, upper))) as answers:
            for answer in answers:
                if answer.schedule is not None:
                    upper, schedule = lower, answer.schedule
                    break
                lower, proof = lower + 1, answer.proof
    except Undecided as error:
        reason = "time ran out; raise --timeout" if time.monotonic() >= deadline else str(error)
    if 0 < lower == upper and proof is None:
        with suppress(Undecided):
            if (proof := attempt(lower - 1, PROOF_SECONDS).proof) is None:
                raise Fault(f"a schedule of {lower - 1} rounds beats the lower bound for {game}")

    certified = lower == upper and (proof is not None or upper == 0)
    result = _credited(OptimumResult(game, False, lower, upper, certified, reason=reason), *bounds)
    if schedule is None:
        return replace(result, built_in="partners")
    result = replace(result, schedule=[[list(test) for test in tests] for tests in schedule])
    if folder is None:
        return result
    path = folder / f"schedule-{file_stem(game)}.json"
    write_atomically(
        path, json.dumps({"rounds": result.schedule, "people": [*range(game.n)]}).encode() + b"\n"
    )
    proofs = write_certificates(folder, [proof] if proof else [])
    return replace(result, saved=str(path), certificates=list(map(str, proofs)))
