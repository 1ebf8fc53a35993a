"""Lemmas about logarithms and powers that several proofs cite."""

from paircheck_proofs.engines.algebra.lemmas import (
    LN_INCREASING,
    LN_PRODUCT,
    Have,
    Lemma,
    MeanValue,
)

LN_ABOVE = Lemma(
    name="ln-above",
    title="x < −ln(1 − x) for 0 < x < 1",
    given=["0 < x < 1"],
    steps=[Have("increasing from 0", "-ln(1 - x) - x > 0", MeanValue("-ln(1 - x) - x", "x", "0"))],
    shows="x < -ln(1 - x)",
    false="101 * x / 100 < -ln(1 - x)",
    points=["x=1/1000", "x=1/2", "x=999/1000"],
)

LN_BELOW = Lemma(
    name="ln-below",
    title="−ln(1 − x) < x/(1 − x) for 0 < x < 1",
    given=["0 < x < 1"],
    steps=[
        Have(
            "increasing from 0",
            "x / (1 - x) + ln(1 - x) > 0",
            MeanValue("x / (1 - x) + ln(1 - x)", "x", "0"),
        )
    ],
    shows="-ln(1 - x) < x / (1 - x)",
    false="-ln(1 - x) < x",
    points=["x=1/1000", "x=1/2", "x=999/1000"],
)

POWER_INCREASING = Lemma(
    name="power-increasing",
    title="a power grows with its base",
    given=["0 <= a <= b", "k > 0"],
    steps=[
        Have(
            "compare logarithms",
            "a**k <= b**k",
            LN_INCREASING(),
            LN_INCREASING(a="a**k", b="b**k"),
        )
    ],
    shows="0 <= a**k <= b**k",
    false="a**k < b**k",
    points=["a=0, b=1/2, k=3", "a=2/3, b=2/3, k=1/2", "a=1/3, b=5, k=7/2"],
)

DECAY = Lemma(
    name="decay",
    title="r^k ≤ x^(−c) from k = c·log_{1/r} x on, with equality there",
    given=["0 < r < 1", "x > 0", "k >= c * log(1 / r, x)"],
    steps=[
        Have("reciprocal", "ln(1 / r) == -ln(r)", LN_PRODUCT(a="1 / r", b="r", c="1")),
        Have("take logarithms", "ln(r**k) <= ln(x**-c)"),
        Have("undo them", "r**k <= x**-c", LN_INCREASING(a="r**k", b="x**-c")),
        Have(
            "equality",
            "implies(k == c * log(1 / r, x), r**k >= x**-c)",
            LN_INCREASING(a="x**-c", b="r**k"),
        ),
    ],
    shows="r**k <= x**-c and implies(k == c * log(1 / r, x), r**k == x**-c)",
    false="r**k < x**-c",
    points=["r=1/2, x=4, c=2, k=4", "r=4/5, x=100, c=3/2, k=31"],
)

TIMES_BASE = Lemma(
    name="times-base",
    title="x·x^(−1−α) = x^(−α)",
    given=["x > 0"],
    steps=[
        Have(
            "take logarithms",
            "ln(x * x**-(1 + alpha)) == ln(x**-alpha)",
            LN_PRODUCT(a="x", b="x**-(1 + alpha)", c="x * x**-(1 + alpha)"),
        ),
        Have(
            "undo them",
            "x * x**-(1 + alpha) == x**-alpha",
            LN_INCREASING(a="x * x**-(1 + alpha)", b="x**-alpha"),
            LN_INCREASING(a="x**-alpha", b="x * x**-(1 + alpha)"),
        ),
    ],
    shows="x * x**-(1 + alpha) == x**-alpha",
    false="x**-(1 + alpha) == x**-alpha",
    points=["x=6, alpha=1", "x=1/3, alpha=5/2"],
)

FAST_DECAY = Lemma(
    name="fast-decay",
    title="(1 − x)^k ≤ n^(−c) from k = c·ln n/x on",
    given=["0 < x < 1", "n > 1", "c > 0", "k >= c * ln(n) / x"],
    steps=[
        Have("tangent", "k * ln(1 - x) <= -(k * x)", LN_ABOVE()),
        Have("take logarithms", "ln((1 - x)**k) <= ln(n**-c)"),
        Have("undo them", "(1 - x)**k <= n**-c", LN_INCREASING(a="(1 - x)**k", b="n**-c")),
    ],
    shows="(1 - x)**k <= n**-c",
    false="(1 - x)**k <= n**-c / 2",
    points=["x=1/100, n=100, c=2", "x=1/2, n=4, c=3/2, k=5"],
)

SLOW_DECAY = Lemma(
    name="slow-decay",
    title="(1 − x)^k ≤ y takes k·x/(1 − x) ≥ −ln y",
    given=["0 < x < 1", "y > 0", "k >= 0"],
    steps=[
        Have("tangent", "ln((1 - x)**k) >= -(k * (x / (1 - x)))", LN_BELOW()),
        Have(
            "compare logarithms",
            "implies((1 - x)**k <= y, ln((1 - x)**k) <= ln(y))",
            LN_INCREASING(a="(1 - x)**k", b="y"),
        ),
    ],
    shows="implies((1 - x)**k <= y, k * (x / (1 - x)) >= -ln(y))",
    false="implies((1 - x)**k <= y, k * x >= -ln(y))",
    points=["x=1/2, y=1/8, k=3", "x=1/100, y=1/100, k=459"],
)
