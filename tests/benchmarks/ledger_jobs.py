"""Quick `verify` and the test suite, beside the first release."""

import re
import sys
import tempfile

from measuring import MINUTE, ROOT, paircheck, release, release_env, release_folder, timed


def ledger():
    with tempfile.TemporaryDirectory() as out:
        now, then = (
            run(f"verify --no-progress --out {out}", 10 * MINUTE) for run in (paircheck, release)
        )
    verdicts = {claim["id"]: claim["verdict"] for claim in now.json["claims"]}
    assert all(verdicts[claim["id"]] == claim["verdict"] for claim in then.json["claims"])
    yield (
        f"quick `verify`, {len(verdicts)} claims",
        f"{now.seconds:.0f} s, {now.cpu:.0f} CPU s",
        f"{now.cpu / then.cpu:.2f} of the release's {then.cpu:.0f} CPU s "
        f"for {len(then.json['claims'])} claims",
    )


def suite():
    command = [sys.executable, "-m", "pytest", "-q", "-n", 2]  # as in the release's Makefile
    now = timed([*command, "--dist", "worksteal"], 10 * MINUTE, ROOT)
    then = timed(command, 10 * MINUTE, release_folder(), release_env())
    assert now.status == then.status == 0, now.output + then.output
    tests, old = (int(re.search(r"(\d+) passed", run.output)[1]) for run in (now, then))
    yield (
        f"`make test`, {tests:,} tests",
        f"{now.seconds:.0f} s",
        f"{now.seconds / then.seconds:.2f} of the release's {then.seconds:.0f} s for {old} tests",
    )


JOBS = (ledger, suite)
