"""The benchmark: every figure beside its baseline from the same run, as a Markdown table.

Usage: python tests/benchmarks/run.py [JOB ...]. It needs spin, depqbf, a C compiler and the git
history, and takes about half an hour. The job `reach` also redraws docs/figures/reach.svg.
"""

import shutil
import sys

import check_jobs
import engine_jobs
import group_jobs
import ledger_jobs
import optimum_jobs
import plan_jobs

# `plan` goes first, because a child's peak memory starts from that of this process.
FILES = (plan_jobs, ledger_jobs, check_jobs, optimum_jobs, group_jobs, engine_jobs)
JOBS = {job.__name__: job for file in FILES for job in file.JOBS}

if __name__ == "__main__":
    if missing := [tool for tool in ("spin", "depqbf", "cc") if not shutil.which(tool)]:
        sys.exit(f"The benchmark needs {', '.join(missing)}: apt-get install spin depqbf gcc")
    if unknown := set(sys.argv[1:]) - set(JOBS):
        sys.exit(f"There is no job {unknown.pop()!r}. The jobs are: {', '.join(JOBS)}.")
    print("| job | measured | beside |\n| --- | --- | --- |")
    for job in sys.argv[1:] or JOBS:
        for row in JOBS[job]():
            print(f"| {' | '.join(row)} |", flush=True)
