"""What one round can do to the unknown people, one cluster at a time.

A cluster is a set of unknown people whom passed pairs and this round's tests connect. The promise
aside, what happens in one cluster says nothing about another, and the same few clusters come up
again and again. So each is solved once, by the rules, and a round is a product of clusters.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from paircheck_models.game import Pair, Round
from paircheck_models.graphs import Graph, Shape, canonical, components, graph_of

PROBE = -1  # stands for a known slacker in a cluster's tests


class Cluster(NamedTuple):
    """Components numbered one after the other, and the tests that involve their people."""

    shapes: tuple[Shape, ...]
    tests: tuple[Pair, ...]


class Yield(NamedTuple):
    """One outcome of a cluster's tests."""

    failed: tuple[int, ...]  # the tests that failed, by their place in the cluster's list
    slackers: int  # newly witnessed
    shapes: list[Shape]  # of those who stay unknown


def clusters_of(
    shapes: Sequence[Shape], slackers: int, first_unknown: int, tests: Round
) -> Iterator[tuple[Cluster, list[Pair]]]:
    """Split a round in a canonically numbered position; each cluster comes with its real tests.

    Tests that involve a known worker, or two known slackers, show nothing and are left out.
    """
    home: dict[int, tuple[int, int]] = {}
    for part, shape in enumerate(shapes):
        for place in range(shape.size):
            home[first_unknown + len(home)] = part, place
    touching: list[list[Pair]] = [[] for _ in shapes]
    for a, b in tests:
        if a > b:
            a, b = b, a
        if b >= first_unknown and not slackers <= a < first_unknown:
            touching[home[b][0]].append((a, b))
            if a >= first_unknown:
                touching[home[a][0]].append((a, b))

    start: dict[int, int] = {}
    for first in range(len(shapes)):
        if first in start:
            continue
        start[first], size = 0, shapes[first].size
        parts = [first]
        local: dict[Pair, Pair] = {}
        for part in parts:
            for test in touching[part]:
                ends = []
                for x in test:
                    if x < slackers:
                        ends.append(PROBE)
                        continue
                    other, place = home[x]
                    if other not in start:
                        start[other], size = size, size + shapes[other].size
                        parts.append(other)
                    ends.append(start[other] + place)
                local[ends[0], ends[1]] = test
        yield Cluster(tuple(shapes[part] for part in parts), tuple(local)), list(local.values())


def yields(cluster: Cluster, room: int) -> Iterator[Yield]:
    """Every outcome that some choice of slackers gives, with at most `room` new slackers."""
    edges: list[Pair] = []
    size = 0
    for shape in cluster.shapes:
        edges += [(size + a, size + b) for a, b in shape.edges]
        size += shape.size
    graph = graph_of(range(size), edges)
    passed = [*edges, *cluster.tests]

    # A set of failed tests is possible exactly when no two of the people in them have passed
    # together: make those people slackers and everyone else a worker.
    stack: list[tuple[tuple[int, ...], frozenset[int]]] = [((), frozenset())]
    while stack:
        failed, slackers = stack.pop()
        workers = {y for x in slackers for y in graph[x]}
        workers |= {b for a, b in cluster.tests if a == PROBE and b not in slackers}
        left = graph_of(graph.keys() - slackers - workers, passed)
        shapes = [canonical(left, part)[0] for part in components(left, left)]
        yield Yield(failed, len(slackers), shapes)
        for place in range(failed[-1] + 1 if failed else 0, len(cluster.tests)):
            more = slackers.union(cluster.tests[place]) - {PROBE}
            if len(more) <= room and not any(graph[x] & more for x in more - slackers):
                stack.append(((*failed, place), more))


@lru_cache(maxsize=1 << 16)
def independent_sets(shape: Shape, most: int) -> tuple[int, ...]:
    """In how many ways 0, 1, … of a component's people can be slackers, up to `most` of them."""
    graph: Graph = graph_of(range(shape.size), shape.edges)

    @cache
    def among(people: frozenset[int], most: int) -> tuple[int, ...]:
        if most <= 1 or not people:
            return (1, len(people))[: 1 + min(most, len(people))]
        parts = components(graph, people)
        if len(parts) > 1:
            first = frozenset(parts[0])
            return product(among(first, most), among(people - first, most))[: most + 1]
        x = max(people, key=lambda y: len(graph[y] & people))
        without = among(people - {x}, most)
        with_x = (0, *among(people - graph[x] - {x}, most - 1))
        return tuple(a + b for a, b in zip_longest(without, with_x, fillvalue=0))

    return among(frozenset(graph), most)


def product(first: Sequence[int], second: Sequence[int]) -> tuple[int, ...]:
    """The product of two polynomials, given by their coefficients."""
    result = [0] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            result[i + j] += a * b
    return tuple(result)
