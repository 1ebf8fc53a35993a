"""A plan in words: of slackers and workers, or of healthy and faulty nodes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from paircheck.reports.narration import cited, listing, plural, printable

SHOWN = 24  # reasons or tests; the JSON has them all
SAMPLED = 6  # of those, when there are more


@dataclass(frozen=True)
class Words:
    """Tests come in the game's own sense, in which a pass shows a worker."""

    faults: bool
    names: Sequence[Any] = ()
    unit: str = "line"

    def status(self, works: bool | None) -> str:
        both = ("healthy", "faulty") if self.faults else ("slacker", "worker")
        return "unknown" if works is None else both[works]

    def result(self, passed: bool) -> str:
        return "pass" if passed != self.faults else "fail"

    def count(self, number: int, works: bool) -> str:
        return plural(number, f"{self.status(works)}{' node' * self.faults}")

    def promise(self, game: Any) -> str:
        if game.exact:
            return f"exactly {self.count(game.m, False)}"
        if not game.m:
            return "no promise"
        workers = f"at most {self.count(game.n - game.m, True)}"
        return workers if self.faults else f"at least {self.count(game.m, False)} ({workers})"

    def record(self, test: Any) -> dict[str, Any]:
        group = [self.names[x] for x in test.group]
        return {"line": test.line, "group": group, "result": self.result(test.passed)}

    def why(self, x: int, tests: Sequence[Any]) -> str:
        """The first test is x's own. Any others show that the rest of its group are slackers."""
        if not tests:
            return "follows from the promise and the counted results"
        own, *shown = tests
        text = f"{self.result(own.passed)}ed {self._with(own, x)} ({self.unit} {own.line})"
        if len(own.group) == 2 and shown:
            partner = sum(own.group) - x
            shown_by = f"{self._with(shown[0], partner)} ({self.unit} {shown[0].line})"
            return f"{text}, {'which' if self.faults else 'who'} {self.result(False)}ed {shown_by}"
        lines = listing(sorted({test.line for test in shown}))
        return f"{text}, who all {self.result(False)}ed ({self.unit} {lines})" if shown else text

    def _with(self, test: Any, x: int) -> str:
        others = [str(self.names[y]) for y in test.group[:4] if y != x][:3]
        more = len(test.group) - 1 - len(others)
        return (
            f"with {' & '.join(others)}{f' and {more:,} more' * (more > 0)}" if others else "alone"
        )

    def endless(self, m: int, smallest: int) -> str:
        return (
            f"No strategy can ever finish with {self.count(m, False)}: a test takes at least "
            f"{smallest}, so none would ever {self.result(False)}. Promise at least {smallest}, or "
            "give a smaller --group."
        )

    def conflict(self, game: Any, with_promise: bool, smallest: bool) -> str:
        other = f"the promise of {self.promise(game)}" if with_promise else "each other"
        doubt = " The search for a smaller such set ran out of steps." * (not smallest)
        return f"These results contradict {other}.{doubt}"

    def exhausted(self, game: Any, slackers: int, unknown: int) -> str:
        most = game.smallest - 1 - slackers
        if unknown <= most:
            return f"Too few are left to fill a test of {game.smallest}, so no more can be learned."
        return (
            f"Everything has been tried. The {unknown:,} unknown include at most "
            f"{self.count(most, False)}, and no test can tell which, if any."
        )

    def caveats(self, game: Any, gone: int, complete: bool) -> list[str]:
        notes = []
        if gone and game.m:
            notes.append(f"The promise counts all {game.n:,}, including the {gone:,} that left.")
        if 0 < game.m < game.smallest:
            notes.append(
                f"No strategy is sure to finish: the promise allows {self.count(game.m, False)}, "
                f"too few for a test to {self.result(False)}."
            )
        if not complete:
            notes.append(
                "The results are too tangled to compare fully with the promise within the budget. "
                "They may contradict it, or imply more than is listed."
            )
        return notes


def text(result: Any) -> str:
    say, game = Words(result.find == "faults"), result.game
    shape = f", {game.shape}" * (game.shape != "groups of 2")
    evidence = "deduced" if game.deduced else "witnessed"
    everyone = f"{game.n:,} {'nodes' if say.faults else 'people'}"
    lines = [f"{everyone}, {say.promise(game)}, {evidence}{shape}", ""]
    lines += (
        _conflict(result) if result.conflict is not None else _known(result, say) + _next(result)
    )
    lines += [""] * bool(result.notes) + [f"note: {note}" for note in result.notes]
    return printable("\n".join(lines))


def _known(result: Any, say: Words) -> list[str]:
    lines = []
    few = len(result.slackers) + len(result.workers) <= SHOWN
    kinds = [(say.status(w) + "s" * (not say.faults), w) for w in (say.faults, not say.faults)]
    for title, works in kinds:
        people = result.workers if works else result.slackers
        if few or works == say.faults:
            lines.append(f"{title}: {len(people):,}")
            lines += _some(
                [f"{x}: {result.reasons[x]['why']}" for x in people[: SHOWN + 1]], len(people)
            )
        else:
            lines.append(_names(title, people))
    if result.counted:
        lines.append(f"counted results: {listing(result.counted)}")
    lines.append(_names("unknown", result.unknown))
    left = [f"{x} ({status})" for x, status in result.left.items()]
    return [*lines, *[_names("left", left)] * bool(left), ""]


def _next(result: Any) -> list[str]:
    if result.done:
        return [result.conclusion or "Done: nothing is unknown."]
    state = ", waiting for results" * result.pending + ", added to the results" * result.appended
    tests = list(map(_group, result.next))
    lines = [f"next: {plural(len(tests), 'test')}{state}", *_some(tests, len(tests))]
    if result.rounds_left is None:
        return [*lines, "No claim limits the rounds that are left."]
    bound = f"At most {plural(result.rounds_left, 'round')} left, counting this one"
    if not result.claim:
        return [*lines, f"{bound} ({result.strategy})."]
    return [*lines, f"{bound} ({result.strategy}, claim {result.claim}). †", cited([result.claim])]


def _conflict(result: Any) -> list[str]:
    tests = [
        f"{result.unit} {test['line']}: {_group(test['group'])}, {test['result']}"
        for test in result.repeat
    ]
    return [
        result.conclusion,
        *_some(tests, len(tests)),
        "Repeat these tests, and correct the line of any that comes out differently.",
        "Until then, everything counts as unknown.",
    ]


def _group(names: Sequence[Any]) -> str:
    return " & ".join(map(str, names[:SHOWN])) + " & …" * (len(names) > SHOWN)


def _names(title: str, people: Sequence[Any]) -> str:
    more = f", and {len(people) - SAMPLED:,} more" * (len(people) > SHOWN)
    shown = listing(people[:SAMPLED] if more else people)
    return f"{title}: {len(people):,}" + f" ({shown}{more})" * bool(people)


def _some(lines: Sequence[str], count: int) -> list[str]:
    if count > SHOWN:
        lines = [*lines[:SAMPLED], f"and {count - SAMPLED:,} more; --json has them all"]
    return [f"  {line}" for line in lines]
