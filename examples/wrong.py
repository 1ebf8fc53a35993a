"""A subtly wrong strategy. It assumes that someone who has passed twice must be a worker.

A slacker who meets two workers passes twice too, and is then never tested again.
"""

from collections import Counter


def next_round(view):
    passes = Counter(x for tests in view.history for a, b, ok in tests if ok for x in (a, b))
    suspects = [x for x in view.unknown if passes[x] < 2]
    probes = list(zip(view.slackers, suspects, strict=False))
    rest = suspects[len(probes) :]
    rest = rest[view.round % 2 :] + rest[: view.round % 2]
    return probes + list(zip(rest[::2], rest[1::2], strict=False))
