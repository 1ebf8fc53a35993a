"""Run Coq: compile the sources in a scratch folder, with a cache of compiled proofs.

The cache only saves time. The rules and statements are always compiled afresh, an entry is named
for its source and all that it imports, and `coqchk` checks every file again in every run.
"""

import hashlib
import os
import shutil
import subprocess
import tempfile
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from graphlib import TopologicalSorter
from pathlib import Path

from paircheck_models.errors import Fault, InputError, Undecided
from paircheck_proofs.engines.kernel.statements import RULES, trusted_files

INSTALL = "sudo apt-get install coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify"
LOAD_PATH = ("-Q", ".", "Paircheck")
# Or glibc gives Coq its heap in small pages, and page faults take much of a short file's time.
HUGE_PAGES = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}


def require_coq() -> str:
    """Coq's version, provided that it and its libraries are installed."""
    missing = "Coq"
    if all(map(shutil.which, ("coqc", "coqchk", "coqdep"))):
        missing = "Coq's libraries MathComp and zify"
        with tempfile.TemporaryDirectory() as scratch, suppress(Undecided):
            folder = Path(scratch)
            (folder / "Probe.v").write_text("From mathcomp Require all_ssreflect zify.\n")
            coqc(folder, "Probe.v")
            return run(folder, "coqc", "--print-version").split()[0]
    raise InputError(
        f"--kernel needs {missing}. On Debian or Ubuntu, install with:\n  {INSTALL}\n"
        "Or leave out --kernel."
    )


def run(folder: Path, *command: str) -> str:
    env = {**HUGE_PAGES, **os.environ}
    done = subprocess.run(
        command, cwd=folder, env=env, capture_output=True, stdin=subprocess.DEVNULL
    )
    if done.returncode:
        said = " ".join((done.stderr or done.stdout).decode(errors="replace").split())
        raise Undecided(f"{command[0]} refuses {command[-1]}: {said[:400]}")
    return done.stdout.decode(errors="replace")


def coqc(folder: Path, file: str) -> str:
    return run(folder, "coqc", "-q", "-noglob", "-w", "-all", *LOAD_PATH, file)


def build(sources: Path, folder: Path, jobs: int) -> list[str]:
    """Compile the files that _CoqProject lists into `folder`. Returns them, slowest first."""
    listed = (sources / "_CoqProject").read_text(encoding="utf-8").split()
    files = [word for word in listed if word.endswith(".v")]
    for file in files:
        (folder / file).parent.mkdir(exist_ok=True)
        shutil.copyfile(sources / file, folder / file)
    imports, fresh = _imports(folder, files), set(trusted_files(sources)).intersection(files)
    for file in fresh:
        if proofs := set(imports[file]).difference(fresh):
            raise Fault(f"{file} imports {min(proofs)}, which readers of statements are not shown")
    order = TopologicalSorter(imports)
    order.prepare()
    running: dict[Future[None], str] = {}
    with ThreadPoolExecutor(jobs) as pool:
        while order.is_active():
            for file in order.get_ready():
                running[pool.submit(_compile, folder, file, imports[file], file in fresh)] = file
            for done in wait(running, return_when=FIRST_COMPLETED).done:
                done.result()
                order.done(running.pop(done))
    return sorted(files, key=lambda file: -(folder / f"{file}o").stat().st_size)


def _imports(folder: Path, files: list[str]) -> dict[str, list[str]]:
    """Every file also waits for the rules, whose compiled form names Coq's and MathComp's."""
    imports = {file: [RULES] * (file != RULES) for file in files}
    for line in run(folder, "coqdep", *LOAD_PATH, *files).splitlines():
        targets, _, needs = line.partition(": ")
        if (target := targets.split()[0]).endswith(".vo"):
            names = (os.path.normpath(word)[:-1] for word in needs.split() if word.endswith(".vo"))
            imports[os.path.normpath(target)[:-1]] += [name for name in names if name in imports]
    return imports


def _compile(folder: Path, file: str, imports: list[str], fresh: bool) -> None:
    if fresh:
        coqc(folder, file)
        return
    inputs = [folder / file, *(folder / f"{name}o" for name in imports)]
    key = _digest(repr([file, *(_digest(path.read_bytes()) for path in inputs)]).encode())
    compiled, shelf = folder / f"{file}o", cache_folder() / file
    with suppress(OSError):
        stored = (shelf / key).read_bytes()
        if stored[:64] == _digest(key.encode() + stored[64:]).encode():
            compiled.write_bytes(stored[64:])
            return
    coqc(folder, file)
    with suppress(OSError):  # without a cache, the next run is only slower
        shutil.rmtree(shelf, ignore_errors=True)
        shelf.mkdir(parents=True)
        content = compiled.read_bytes()
        (shelf / key).write_bytes(_digest(key.encode() + content).encode() + content)


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "paircheck/coq")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
