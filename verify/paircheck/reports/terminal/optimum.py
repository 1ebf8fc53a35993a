"""A strategy or schedule that `optimum` found, in words."""

import shlex
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from paircheck.reports.narration import ROUNDS_SHOWN, cited, listing, plural
from paircheck.reports.terminal import group_optimum
from paircheck_models.groups.rules import GroupGame

POSITIONS_SHOWN = 20

Node = Mapping[str, Any]  # as in an optimum's certificate


def text(result: Any) -> str:
    kind = "strategy" if result.adaptive else "schedule"
    if result.rounds is None:
        lines = [
            f"undecided: the best {kind} takes {result.lower:,} to {result.upper:,} rounds "
            f"({result.game})",
            f"Not decided: {result.reason}.",
        ]
    else:
        lines = [f"The best {kind} takes {plural(result.rounds, 'round')} ({result.game})."]
    lines += _claim_lines(result)
    if result.upper == 0:
        lines.append("The promise alone identifies everyone.")
    elif isinstance(result.game, GroupGame):
        lines += group_optimum.lines(result)
    elif result.strategy:
        lines += ["", *strategy_lines(result.strategy), ""]
    elif result.schedule:
        lines += ["", *schedule_lines(result.schedule), ""]
    else:
        alone = " from witnessed evidence alone" * result.game.deduced
        lines.append(
            f"The built-in strategy {result.built_in} takes at most {result.upper:,}{alone}; "
            "there is no file to save."
        )
    backing = "yes" if result.certified else "no; no certificate shows that fewer rounds fail"
    lines += [f"certified: {backing}", *(f"certificate: {p}" for p in result.certificates)]
    if result.saved:
        lines.append(f"Check the {kind} with: {_check_command(result)}")
    return "\n".join(lines)


def _claim_lines(result: Any) -> list[str]:
    """A † marks a bound for which this run has nothing but the claim."""
    lines, unproved = [], []
    for word, rounds, claim, rechecked in (
        ("least", result.lower, result.lower_claim, result.certified),
        ("most", result.upper, result.upper_claim, bool(result.strategy)),
    ):
        if claim:
            lines.append(f"At {word} {rounds:,}, by the claim {claim}.{' †' * (not rechecked)}")
            unproved += [claim] * (not rechecked)
    return [*lines, cited(unproved)] if unproved else lines


def _check_command(result: Any) -> str:
    game = result.game
    promise = f"--{'slackers' if game.exact else 'min-slackers'} {game.m}"
    flags = f"-n {game.n} {promise}{' --evidence deduced' * game.deduced}"
    flags += group_optimum.flags(game) if isinstance(game, GroupGame) else ""
    return f"paircheck check {shlex.quote(result.saved)} {flags} --rounds {result.upper}"


def schedule_lines(rounds: Sequence[Sequence[Sequence[int]]]) -> list[str]:
    lines = [f"round {i}: {_pairs(tests)}" for i, tests in enumerate(rounds[:ROUNDS_SHOWN], 1)]
    return lines + _rest(len(rounds) - ROUNDS_SHOWN, "more round")


def strategy_lines(nodes: Sequence[Node]) -> list[str]:
    """Only the positions that need thought: those that probing alone does not win in time."""
    hard = [
        i for i, node in enumerate(nodes) if node["unknown"] > node["slackers"] * node["rounds"]
    ]
    numbers = {index: number for number, index in enumerate(hard, 1)}
    lines = [
        "Probe whenever that alone finishes in time. Otherwise, up to renaming, play as below.",
        "Each position numbers its unknown people from 0.",
    ]
    for index in hard[:POSITIONS_SHOWN]:
        lines += ["", *_position_lines(nodes[index], numbers[index], numbers)]
    return lines + _rest(len(hard) - POSITIONS_SHOWN, "more position")


def _position_lines(node: Node, number: int, numbers: Mapping[int, int]) -> list[str]:
    unknown, tests = node["unknown"], node["tests"]
    rows = {
        "passed": _pairs(node["passed"]),
        "probe": ", ".join(str(a) for a, b in sorted(tests) if b >= unknown),
        "test": _pairs(sorted(test for test in tests if test[1] < unknown)),
        "then": _choices({numbers.get(i) for i, _ in node["next"].values()}),
    }
    heading = (
        f"position {number}: {plural(node['rounds'], 'round')} left, {unknown} unknown, "
        f"{plural(node['slackers'], 'known slacker')}"
    )
    return [heading, *(f"  {word:<7}{text}" for word, text in rows.items() if text)]


def _choices(reached: set[int | None]) -> str:
    """Where the outcomes lead; None stands for any position that probing wins."""
    numbers = sorted(number for number in reached if number)
    ways = [f"position{'s' * (len(numbers) > 1)} {listing(numbers)}"] * bool(numbers)
    return ", or ".join(ways + ["probing"] * (None in reached))


def _pairs(tests: Iterable[Sequence[int]]) -> str:
    pairs = [f"{a}–{b}" for a, b in tests]
    return listing(pairs) if pairs else ""


def _rest(count: int, noun: str) -> list[str]:
    return [f"and {plural(count, noun)}; --json has them all"] if count > 0 else []
