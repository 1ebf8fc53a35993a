"""The two-phase algorithm (§2.1) in counts, for every n and m."""

import z3
from z3 import And, If

from paircheck_models.smt.bins import (
    balanced,
    bins,
    found,
    hold_everyone,
    length,
    n,
    phase_one,
    scaled,
    size,
    size_hints,
    slackers,
)
from paircheck_models.smt.theorem import Theorem

m, limit, rounds = z3.Ints("m limit rounds")


def repaired_bins() -> list[z3.BoolRef]:
    """⌈m/2⌉ balanced bins, and the paper's limit of ⌈2n/m⌉ on their size."""
    return [
        And(m >= 2, m <= n),
        bins == (m + 1) / 2,
        And(m * (limit - 1) < 2 * n, 2 * n <= m * limit),
        *balanced(),
    ]


def model() -> list[z3.BoolRef]:
    """A play against at least m slackers, which takes `rounds` rounds."""
    return [*repaired_bins(), *phase_one(), slackers >= m, rounds <= 2 * length]


def _hints() -> list[z3.BoolRef]:
    return [scaled(limit, 0, m), scaled(m, 2 * bins, limit), *size_hints(limit)]


def bins_hold_everyone() -> Theorem:
    statement = "⌈m/2⌉ balanced bins hold everyone, with at most ⌈2n/m⌉ in each"
    return Theorem("two-phase-bins", statement, [*repaired_bins(), *_hints()], hold_everyone(limit))


def lemma_2() -> Theorem:
    return Theorem(
        "two-phase-lemma-2",
        "with at most ⌈m/2⌉ bins of any sizes, phase one finds at least ⌈m/2⌉ slackers",
        [m >= 2, slackers >= m, bins <= (m + 1) / 2, *phase_one()],
        found >= (m + 1) / 2,
    )


def bound() -> Theorem:
    return Theorem(
        "two-phase-rounds",
        "phase two has a found slacker for each bin and room for everyone, "
        "and the two phases take at most 2⌈2n/m⌉ rounds",
        [*model(), *_hints()],
        And(found >= bins, n <= bins * size, rounds <= 2 * limit),
    )


def arcs_separate() -> Theorem:
    """The idea of `assignment.separated`: two people, each some steps along their bin's arc."""
    old, start, step = (z3.Ints(f"{name}_x {name}_y") for name in ("old", "start", "step"))
    new = [If(a + k < bins, a + k, a + k - bins) for a, k in zip(start, step, strict=True)]
    return Theorem(
        "two-phase-arcs",
        "if old bins of size s ≤ b spread along arcs with different starts on a circle of b new "
        "bins, two people in one new bin differ both in old bin and in step, so it has at most s",
        [
            size <= bins,
            *(And(a >= 0, a < bins) for a in start),
            *(And(k >= 0, k < size) for k in step),
            (old[0] == old[1]) == (start[0] == start[1]),
            z3.Or(old[0] != old[1], step[0] != step[1]),
            new[0] == new[1],
        ],
        And(old[0] != old[1], step[0] != step[1]),
    )
