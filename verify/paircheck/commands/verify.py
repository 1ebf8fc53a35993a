"""`paircheck verify`: decide the paper's claims or a gate's checks, and write the reports."""

import os
import shlex
import signal
import sys
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from paircheck.checks.gates import gate_claims
from paircheck.commands.claims import described, selected
from paircheck.commands.result import JSON_FORMAT, Exit, Result, exit_code
from paircheck.commands.withdrawal import DEFAULT_OUT, start_junit, withdrawn_on_error
from paircheck.readers import arguments
from paircheck.reports import junit as junit_report
from paircheck.reports import pages
from paircheck.reports.terminal.progress import Progress
from paircheck.reports.terminal.verify import ASKING_COQ, summary
from paircheck.reports.words import anchor
from paircheck.runner import identity, output, workers
from paircheck.runner.files import PathLike, one_or_many, writable_folder, write_atomically
from paircheck.runner.records import decided
from paircheck.runner.run import INTERRUPTED, Run, Settings
from paircheck.runner.store import Store
from paircheck_models.errors import Fault, InputError, Undecided
from paircheck_models.numbering import canonical_order
from paircheck_proofs.claims import seeds
from paircheck_proofs.claims.claim import Claim, Depth, Piece, Plan, Unfinished
from paircheck_proofs.claims.verdicts import coq_statements
from paircheck_proofs.engines import algebra, second_opinion
from paircheck_proofs.engines.algebra import exact
from paircheck_proofs.engines.kernel.audit import Audit, audit_in
from paircheck_proofs.engines.kernel.build import require_coq

PIECE_TIMEOUT = 1800.0
MOST_DEFAULT_JOBS = 8  # each may take a gigabyte


@dataclass(frozen=True, repr=False)
class VerifyResult(Result):
    results: dict[str, Any]  # as in results.json
    out: Path
    previous: Path | None = None  # where an earlier report was set aside

    @property
    def complete(self) -> bool:
        return bool(self.results["complete"])

    @property
    def claims(self) -> list[dict[str, Any]]:
        return list(self.results["claims"])

    @property
    def exit_code(self) -> Exit:
        return Exit(self.results["exit_code"])

    def fields(self) -> dict[str, Any]:
        return self.results

    def __str__(self) -> str:
        kept = f"\nThe earlier report is kept in {self.previous}" if self.previous else ""
        return f"{summary(self.results)}\nReport: {self.out / 'report.html'}{kept}"


def verify(
    *selection: PathLike | Iterable[PathLike],
    depth: str = "quick",
    strict: bool = False,
    out: PathLike = DEFAULT_OUT,
    junit: PathLike | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    resume: bool = False,
    scheduler: str | None = None,
    progress: bool = False,
    kernel: bool = False,
) -> VerifyResult:
    """Decide the claims that match the globs (by default all), or the checks of one gate file."""
    started = time.monotonic()
    with withdrawn_on_error(out, junit):
        level = Depth(arguments.one_of(depth, Depth, "depth"))
        jobs = _cores() if jobs is None else arguments.whole_number(jobs, "--jobs", 1, 1024)
        settings = Settings(jobs, arguments.seconds(timeout, PIECE_TIMEOUT), resume, scheduler)
        globs = one_or_many(selection)
        gate, claims = _claims(globs)
        coq = {"coq": require_coq()} if kernel else {}
        folder = writable_folder(out)
        if junit is not None:
            start_junit(junit, folder)

        plans = {claim.id: claim.plan(level) for claim in claims}
        z3_alone = level is Depth.QUICK and not (kernel or gate) and second_opinion.is_installed()
        run = Run(plans, Store(folder), z3_alone)
        if len(run.pieces) > jobs and not gate:
            _warm_up(piece for plan in plans.values() for piece in plan.pieces)
        run.execute(settings, Progress(progress))
        audit = _ask_coq(plans, run, settings, progress) if kernel else None
        complete = run.complete and audit is not INTERRUPTED

        with workers.on_stop_signals(signal.SIG_IGN), output.draft_in(folder) as draft:
            entries = []
            for claim in claims:
                place = draft / "certificates" / anchor(claim.id)
                outcomes = run.outcomes(claim.id)
                found = decided(claim, plans[claim.id], outcomes, audit, strict, draft, place)
                command = _command(gate or claim.id, level, kernel)
                entries.append(described(claim) | found | {"command": command})
            results = {
                "format": JSON_FORMAT,
                "complete": complete,
                "exit_code": int(exit_code((entry["status"] for entry in entries), complete)),
                "depth": level.value,
                "kernel": audit.summary() if isinstance(audit, Audit) else None,
                "gate": gate,
                "selection": [] if gate else globs,
                "versions": identity.versions() | coq,
                "seeds": seeds(),
                "timing": {
                    "seconds": round(time.monotonic() - started, 1),
                    "pieces": len(run.pieces),
                    "reused": run.reused,
                    "claims": {claim.id: round(run.seconds(claim.id), 3) for claim in claims},
                },
                "claims": entries,
            }
            results = output.write_report(draft, results, pages.render)
            previous = output.publish(draft, folder, passed=results["exit_code"] == Exit.OK)
            if junit is not None:
                write_atomically(Path(junit), junit_report.render(results))
    return VerifyResult(results, folder, previous)


def _warm_up(pieces: Iterable[Piece]) -> None:
    """Once, for forked workers to inherit. These first uses take longer than most pieces do."""
    canonical_order(2, [(0, 1)])
    if any(piece.func.__module__.startswith(algebra.__name__) for piece in pieces):
        exact.value(exact.derivative("ln(1 - x) / x", "x") + " < 2**x", exact.point_of("x=1/3"))


def _ask_coq(
    plans: Mapping[str, Plan], run: Run, settings: Settings, progress: bool
) -> Audit | Unfinished | None:
    """Always here and always afresh: neither a cluster nor --resume stands in for Coq."""
    if not any(coq_statements(plan, run.outcomes(id)) for id, plan in plans.items()):
        return None
    if not run.complete:
        return INTERRUPTED
    if progress:
        print(ASKING_COQ, file=sys.stderr, flush=True)
    try:
        with workers.on_stop_signals(signal.default_int_handler), TemporaryDirectory() as folder:
            return workers.isolated(
                partial(audit_in, Path(folder), settings.jobs), settings.timeout
            )
    except KeyboardInterrupt:
        return INTERRUPTED
    except (Undecided, Fault) as error:
        return Unfinished(str(error), fault=isinstance(error, Fault))


def _claims(selection: list[str]) -> tuple[str | None, list[Claim]]:
    if not any(item.lower().endswith(".toml") for item in selection):
        return None, selected(selection)
    if len(selection) > 1:
        raise InputError("Give one gate file, or claim globs, but not several or both.")
    return selection[0], gate_claims(Path(selection[0]))


def _command(target: str, depth: Depth, kernel: bool) -> str:
    flags = depth.pick([], ["--depth", "full"]) + ["--kernel"] * kernel
    return shlex.join(["paircheck", "verify", target, *flags])


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_DEFAULT_JOBS)
