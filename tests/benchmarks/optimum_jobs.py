"""The benchmark's jobs for `optimum` and the SAT models, each beside the first release."""

from measuring import paircheck, release

LIMIT = 30

# For each model, the fewest slackers that its theorem covers, or else one of its slowest games.
SAT_GAMES = (
    ("two-phase", 4),
    ("doubling", 3),
    ("groups-of-four", 20),
    ("chains", 25),
    ("squares", 17),
    ("partners", 20),
    ("round-robin", 7),
)


def _row(words, describe):
    def shown(run):
        return f"{describe(run.json)} in {run.seconds:.1f} s" if run else "undecided"

    now, then = paircheck(words, 10 * LIMIT), release(words, LIMIT)
    return f"`{words}`", shown(now), f"the release, given {LIMIT} s: {shown(then)}"


def hard_optima():
    def describe(answer):
        return f"{answer['rounds']} rounds" + ", certified," * answer["certified"]

    for game in (
        "-n 16 --min-slackers 10",
        "-n 11 --slackers 3",
        "-n 13 --slackers 4",
        "-n 14 --slackers 5",
        "-n 10 --slackers 3 --evidence deduced",
        "-n 12 --slackers 6",
    ):
        yield _row(f"optimum {game}", describe)


def optimum_with_jobs():
    for n, m in (15, 3), (16, 5), (15, 6):
        game = f"-n {n} --slackers {m} --evidence deduced"
        one, two = (paircheck(f"optimum {game} --jobs {jobs}", 600) for jobs in (1, 2))
        assert one.json["rounds"] == two.json["rounds"]
        beside = f"{one.seconds / two.seconds:.2f} × one job ({one.seconds:.1f} s)"
        yield f"`optimum {game} --jobs 2`", f"{two.seconds:.1f} s", beside


def sat_models():
    for name, m in SAT_GAMES:
        words = f"check {name} -n 40 --min-slackers {m} --engine sat"
        yield _row(words, lambda answer: f"{answer['rounds']} rounds")


JOBS = (hard_optima, optimum_with_jobs, sat_models)
