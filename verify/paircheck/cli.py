"""The command line. It parses flags, calls the function of the same name, and prints the result."""

import gc
import json
import os
import signal
import sys
import traceback
from collections.abc import Callable
from typing import Any, NoReturn

import click

import paircheck
from paircheck.commands.result import JSON_FORMAT, Exit
from paircheck.reports.narration import printable
from paircheck_models.errors import Fault, InputError, Undecided

Decorator = Callable[[Any], Any]

PEOPLE = click.option("-n", type=int, metavar="N", help="How many people there are.")
SLACKERS = click.option("--slackers", type=int, metavar="M", help="Promise exactly M slackers.")
GAME = (
    PEOPLE,
    SLACKERS,
    click.option("--min-slackers", type=int, metavar="M", help="Promise at least M slackers."),
    click.option("--max-workers", type=int, metavar="W", help="Promise at most W workers."),
    click.option(
        "--evidence",
        metavar="witnessed|deduced",
        help="What identifies someone.  [default: witnessed]",
    ),
)
GROUPS = (
    click.option("--group", metavar="3|2-3|any", help="The sizes of a test.  [default: 2]"),
    click.option("--parallel", type=int, metavar="P", help="Allow at most P tests in a round."),
)
SCHEDULER = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
SPREAD = (
    click.option("--jobs", type=int, metavar="N", help="Worker processes.  [default: 1]"),
    SCHEDULER,
)
CERTIFICATE = click.option("--certificate", metavar="DIR", help="Save certificates here.")
TIMEOUT = click.option(
    "--timeout", type=float, metavar="S", help="Give up after S seconds.  [default: 600]"
)
STRATEGY = """

STRATEGY is FILE.py:FUNCTION, MODULE:FUNCTION, a schedule file, a strategy saved by optimum, or one
of: two-phase, doubling, probing, groups-of-four, partners, round-robin, chains, squares,
cliques."""


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="paircheck")
def commands() -> None:
    """Machine-check Combinatorial Pair Testing (arXiv:1305.0110), and your own strategies.

    \b
    Exit codes: 0 as expected or confirmed, 1 refuted or unexpected,
    2 bad input, 3 undecided, 4 paircheck is at fault.
    """


def command(name: str, description: str, *parameters: Decorator) -> None:
    def run(as_json: bool, many: tuple[str, ...] = (), **flags: Any) -> Exit:
        given = {flag: value for flag, value in flags.items() if value is not None}
        result = getattr(paircheck, name)(*many, **given)
        _print(json.dumps(result.to_json()) if as_json else str(result))
        exit_code: Exit = result.exit_code
        return exit_code

    as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
    for parameter in reversed([*parameters, as_json]):
        run = parameter(run)
    commands.command(name, help=description)(run)


command(
    "verify",
    "Decide the paper's claims, or a gate file's checks.\n\n"
    "Writes results.json, report.md, report.html and certificates/.",
    click.argument("many", nargs=-1, metavar="[CLAIM-GLOB ... | GATE.toml]"),
    click.option("--depth", metavar="quick|full", help="How far ranges go.  [default: quick]"),
    click.option("--kernel", is_flag=True, help="Also have Coq derive the claims from the rules."),
    click.option("--strict", is_flag=True, help="Fail on any refuted claim, even if expected."),
    click.option("--out", metavar="DIR", help="Where to write.  [default: reports/latest]"),
    click.option("--junit", metavar="FILE", help="Also write JUnit XML."),
    click.option("--jobs", type=int, metavar="N", help="Worker processes.  [default: one a core]"),
    click.option(
        "--timeout",
        type=float,
        metavar="S",
        help="Seconds for each piece of work.  [default: 1800]",
    ),
    click.option("--resume", is_flag=True, help="Reuse finished pieces from the same --out."),
    SCHEDULER,
    click.option("--progress/--no-progress", default=True, help="Show progress on standard error."),
)
command(
    "claims",
    "List the claims and their expected verdicts.",
    click.argument("many", nargs=-1, metavar="[CLAIM-GLOB ...]"),
)
command(
    "check",
    "Check a strategy on every slacker set." + STRATEGY,
    click.argument("strategy"),
    *GAME,
    *GROUPS,
    click.option(
        "--rounds", type=int, metavar="R", help="Rounds allowed.  [default: report the worst case]"
    ),
    click.option(
        "--engine",
        metavar="auto|enumerate|tree|symmetric|sat",
        help="How to decide; sat covers every tie-break.  [default: auto]",
    ),
    CERTIFICATE,
    *SPREAD,
    TIMEOUT,
)
command(
    "play",
    "Show one run of a strategy, round by round." + STRATEGY,
    click.argument("strategy"),
    click.option("--who", required=True, metavar="1,4,5", help="The slackers."),
    *GAME,
    *GROUPS,
    click.option("--rounds", type=int, metavar="R", help="Stop after R rounds.  [default: 8n]"),
    TIMEOUT,
)
command(
    "plan",
    "From real outcomes, say who is known and what to test next.\n\n"
    "PEOPLE has one name a line, or a column of names. RESULTS has the columns round,a,b,result, "
    "where the result is pass or fail, and blank while pending.",
    click.argument("people"),
    click.argument("results", required=False),
    click.option(
        "--find",
        metavar="slackers|faults",
        help="With faults, a test passes only if all its nodes are healthy.  [default: slackers]",
    ),
    click.option("--append", is_flag=True, help="Add the next round to RESULTS, ready to fill in."),
    *GAME[1:-1],
    click.option("--max-faults", type=int, metavar="W", help="Promise at most W faulty nodes."),
    GAME[-1],
    *GROUPS,
)
command(
    "optimum",
    "Find the fewest rounds that any strategy needs.",
    *GAME,
    *GROUPS,
    click.option("--nonadaptive", is_flag=True, help="Allow schedules only."),
    CERTIFICATE,
    *SPREAD,
    TIMEOUT,
)
command(
    "odds",
    "Give the chance that random matchings witness everyone.",
    PEOPLE,
    SLACKERS,
    click.option("--rounds", type=int, metavar="K", help="The chance after K rounds."),
    click.option("--confidence", metavar="P", help="The fewest rounds that reach chance P."),
)
command(
    "recheck",
    "Accept or reject certificates, without a solver.",
    click.argument("many", nargs=-1, metavar="PATH ..."),
)


def main() -> NoReturn:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    gc.set_threshold(200_000)  # loading libraries makes many objects and little garbage
    try:
        # On Windows, Click would expand a claim glob such as 'm*' to the names of files.
        sys.exit(
            commands.main(prog_name="paircheck", standalone_mode=False, windows_expand_args=False)
        )
    except click.ClickException as error:
        error.show()
        _withdraw_verdicts(error.format_message())
        _fail(Exit.BAD_INPUT, error.format_message(), shown=True)
    except InputError as error:
        _fail(Exit.BAD_INPUT, str(error))
    except Undecided as error:
        _fail(Exit.UNDECIDED, f"Not decided: {error}.")
    except (click.Abort, KeyboardInterrupt):
        _fail(Exit.UNDECIDED, "Interrupted before an answer.")
    except Fault as error:
        _fail(Exit.FAULT, f"paircheck is at fault; please report this: {error}")
    except Exception:
        _fail(Exit.FAULT, f"paircheck is at fault; please report this:\n{traceback.format_exc()}")


def _withdraw_verdicts(error: str) -> None:
    """`verify` does this itself, but not when its flags cannot even be parsed."""
    if sys.argv[1:2] == ["verify"]:
        from paircheck.commands.withdrawal import DEFAULT_OUT, withdraw

        lenient: Any = {"resilient_parsing": True, "ignore_unknown_options": True}
        flags = commands.commands["verify"].make_context("verify", sys.argv[2:], **lenient).params
        withdraw(flags.get("out") or DEFAULT_OUT, flags.get("junit"), error)


def _fail(code: Exit, message: str, shown: bool = False) -> NoReturn:
    if not shown:
        print(f"paircheck: {printable(message)}", file=sys.stderr)
    if "--json" in sys.argv:
        _print(json.dumps({"format": JSON_FORMAT, "error": message, "exit_code": code}))
    sys.exit(code)


def _print(text: str) -> None:
    encoding = sys.stdout.encoding or "utf-8"
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # When the reader has gone, as under `| head`, the exit code is still the verdict's.
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"Cannot write to standard output: {error.strerror}.") from None
