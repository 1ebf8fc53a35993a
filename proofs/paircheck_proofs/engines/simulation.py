"""The random-matching scheme, simulated and set beside its exact mean rounds (§3.3)."""

from collections.abc import Callable, Sequence
from math import log, sqrt

import numpy as np
from numpy.typing import NDArray

from paircheck_models.chance.expected_rounds import expected_rounds
from paircheck_models.chance.matchings import all_rounds
from paircheck_models.errors import Fault
from paircheck_models.pairing import in_pairs
from paircheck_models.phases.bins import ceiling
from paircheck_proofs.results import Finding, Method, Row

Table = NDArray[np.int64]  # a row for each trial
Shuffle = Callable[[np.random.Generator, Table], Table]

SEED = 1305
PERCENTS = (50, 80, 90, 100)
SEATS_AT_ONCE = 500_000
REPORTED = 1.96  # standard errors in a 95% confidence interval
TOLERATED = 5.0  # standard errors between a mean and its exact value


def fair_shuffle(random: np.random.Generator, seats: Table) -> Table:
    return random.permuted(seats, axis=1)


def lazy_shuffle(random: np.random.Generator, seats: Table) -> Table:
    """Biased, as a control: the last tenth of the people keep their seats."""
    moved = seats.shape[1] * 9 // 10
    return np.hstack([fair_shuffle(random, seats[:, :moved]), seats[:, moved:]])


def needed(m: int, percent: int) -> int:
    return ceiling(m * percent, 100)


def simulate(n: int, m: int, trials: int, shuffle: Shuffle = fair_shuffle) -> Table:
    """For each trial, the rounds that it took to witness each of `PERCENTS` of the slackers."""
    random, batch = np.random.default_rng([SEED, n, m]), max(SEATS_AT_ONCE // n, 1)
    sizes = (min(batch, trials - start) for start in range(0, trials, batch))
    return np.vstack([_trials(random, n, m, size, shuffle) for size in sizes])


def _trials(random: np.random.Generator, n: int, m: int, trials: int, shuffle: Shuffle) -> Table:
    """The slackers are the people below m. Each round seats everyone anew and pairs neighbours."""
    targets = np.array([needed(m, percent) for percent in PERCENTS])
    caught = np.zeros((trials, m), dtype=bool)
    rounds = np.zeros((trials, len(PERCENTS)), dtype=np.int64)
    # A fair shuffle leaves a slacker unwitnessed this long with chance below e^−50.
    for _ in range(int(n / (m - 1) * (50 + log(m))) + 1):
        short = caught.sum(axis=1, keepdims=True) < targets
        running = np.flatnonzero(short[:, -1])
        if not running.size:
            return rounds
        rounds += short
        seats = shuffle(random, np.tile(np.arange(n), (running.size, 1)))
        left, right = seats[:, : n - 1 : 2], seats[:, 1::2]
        trial, test = np.nonzero((left < m) & (right < m))
        for side in (left, right):
            caught[running[trial], side[trial, test]] = True
    raise Fault(f"the simulation for n = {n}, m = {m} never witnesses some slacker")


def margin(sample: Table, errors: float) -> float:
    """This many standard errors, and an allowance for values too rare to have been drawn.

    For large n, every trial may take the same number of rounds. The sample then has no spread, yet
    a value of chance c/trials is missed with chance e^−c; c is chosen to match `errors`.
    """
    trials = len(sample)
    return errors * float(sample.std(ddof=1)) / sqrt(trials) + (1 + errors**2 / 2) / trials


def measure(n: int, m: int, trials: int, shuffle: Shuffle) -> tuple[list[Row], list[Row]]:
    """A row for each of `PERCENTS`, and those rows whose mean is too far from the exact one."""
    rows: list[Row] = []
    strays: list[Row] = []
    for percent, sample in zip(PERCENTS, simulate(n, m, trials, shuffle).T, strict=True):
        mean, reach = float(sample.mean()), margin(sample, REPORTED)
        exact = float(expected_rounds(n, m, needed(m, percent)).middle)
        figures = {"rounds": mean, "low": max(mean - reach, 1.0), "high": mean + reach}
        figures |= {"tests": mean * (n // 2), "exact": exact}
        setting = {"n": n, "m": m, "percent": percent, "trials": trials, "seed": SEED}
        rows.append(setting | {name: round(value, 6) for name, value in figures.items()})
        if abs(mean - exact) > margin(sample, TOLERATED):
            strays.append(rows[-1])
    return rows, strays


def matches_exact_means(
    n: int, shares: Sequence[int], trials: int, shuffle: Shuffle = fair_shuffle
) -> Finding:
    """Simulation and formula are two engines, so a mismatch is a fault, not a refutation."""
    table: list[Row] = []
    for share in shares:
        rows, strays = measure(n, n * share // 100, trials, shuffle)
        if strays:
            raise Fault(f"the simulation disagrees with the exact mean: {strays[0]}")
        table += rows
    covered = sum(row["low"] <= row["exact"] <= row["high"] for row in table)
    scope = (
        f"n = {n:,}, {trials:,} trials at each of {len(shares)} shares (seed {SEED}): all "
        f"{len(table)} means are within {TOLERATED:g} standard errors of the exact value, allowing "
        f"for rare outcomes, and {covered} of the 95% intervals contain it"
    )
    return Finding.confirmed(Method.SIMULATION, scope, experiment=table)


def draws_uniformly(n: int, draws: int, shuffle: Shuffle = fair_shuffle) -> Finding:
    """Every matching is as frequent as it should be. This sees biases that barely move a mean."""
    seats = shuffle(np.random.default_rng([SEED, n]), np.tile(np.arange(n), (draws, 1)))
    _, firsts, repeats = np.unique(seats @ n ** np.arange(n), return_index=True, return_counts=True)
    counts = {frozenset(map(frozenset, tests)): 0 for tests in all_rounds(n)}
    for order, count in zip(seats[firsts].tolist(), repeats.tolist(), strict=True):
        counts[frozenset(map(frozenset, in_pairs(order)))] += count
    chance = 1 / len(counts)
    furthest = max(abs(count - draws * chance) for count in counts.values())
    if furthest > TOLERATED * sqrt(draws * chance * (1 - chance)):
        raise Fault(f"the shuffle favours some matchings of {n} people")
    shown = f"each of the {len(counts)} matchings has its share, to {TOLERATED:g} standard errors"
    return Finding.confirmed(Method.CROSS_CHECK, f"n = {n}, {draws:,} shuffles: {shown}")


def notices_bias(n: int, m: int, trials: int) -> Finding:
    _, strays = measure(n, m, trials, lazy_shuffle)
    if not strays:
        raise Fault("the comparison with exact means accepts a biased shuffle")
    shown = "the same comparison rejects a shuffle that leaves a tenth of the people in their seats"
    return Finding.confirmed(Method.CROSS_CHECK, f"n = {n}, m = {m}, {trials:,} trials: {shown}")
