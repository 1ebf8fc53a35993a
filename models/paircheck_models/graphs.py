"""Graphs of passed pairs. The slackers among unwitnessed people form an independent set of one."""

from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple

from paircheck_models.game import Pair
from paircheck_models.numbering import canonical_order, defined_order

Graph = Mapping[int, Set[int]]

FEW = 40  # people, among whom a largest independent set is always quick to find


def graph_of(people: Iterable[int], pairs: Iterable[Pair]) -> dict[int, set[int]]:
    """Each person's partners, counting only pairs that lie wholly among these people."""
    graph: dict[int, set[int]] = {x: set() for x in people}
    for a, b in pairs:
        if a in graph and b in graph:
            graph[a].add(b)
            graph[b].add(a)
    return graph


def components(graph: Graph, people: Iterable[int]) -> list[list[int]]:
    """The connected parts of the graph on these people, each sorted, by least member."""
    left = set(people)
    parts = []
    for start in sorted(left):
        if start in left:
            left.remove(start)
            part = [start]
            for x in part:
                reached = graph[x] & left
                left -= reached
                part.extend(reached)
            parts.append(sorted(part))
    return parts


def fewest_partners_first(graph: Graph) -> set[int]:
    """An independent set, chosen greedily."""
    degree = {x: len(graph[x]) for x in graph}
    waiting = [(count, x) for x, count in degree.items()]
    heapify(waiting)
    chosen = set()
    while waiting:
        _, x = heappop(waiting)
        if x not in degree:
            continue
        chosen.add(x)
        struck = [y for y in (x, *graph[x]) if degree.pop(y, None) is not None]
        for z in (z for y in struck for z in graph[y] if z in degree):
            degree[z] -= 1
            heappush(waiting, (degree[z], z))
    return chosen


def largest_independent_set(graph: Graph, people: Set[int]) -> frozenset[int]:
    """As many of these people as possible, no two of whom are partners."""
    best: dict[frozenset[int], frozenset[int]] = {}

    def search(among: Set[int]) -> frozenset[int]:
        found: list[int] = []
        for part in components(graph, among):
            # A part of one or two people gives exactly one, with no search.
            found += part[:1] if len(part) <= 2 else connected(frozenset(part))
        return frozenset(found)

    def connected(part: frozenset[int]) -> frozenset[int]:
        if part not in best:
            # Every maximal independent set holds x or one of x's partners. With at most one
            # partner, x can always stand in for that partner.
            x = min(sorted(part), key=lambda y: len(graph[y] & part))
            partners = sorted(graph[x] & part)
            choices = [x] if len(partners) <= 1 else [x, *partners]
            best[part] = max((search(part - graph[y] - {y}) | {y} for y in choices), key=len)
        return best[part]

    return search(people)


def independent_set(graph: Graph, people: Set[int], enough: int) -> frozenset[int]:
    """The same, or else `enough` of many people, when the greedy choice finds as many."""
    if (
        len(people) > FEW
        and len(found := fewest_partners_first({x: graph[x] & people for x in people})) >= enough
    ):
        return frozenset(found)
    return largest_independent_set(graph, people)


class Shape(NamedTuple):
    """A connected graph on the people 0 to size − 1, numbered canonically."""

    size: int
    edges: tuple[Pair, ...]


def canonical(graph: Graph, part: list[int]) -> tuple[Shape, list[int]]:
    """A component's shape, and its people in the shape's order.

    The shape's edges are the component's own, renumbered, so equal shapes are isomorphic.
    """
    index = {x: i for i, x in enumerate(part)}
    edges = sorted((index[a], index[b]) for a in part for b in graph[a] if a < b)
    shape, order = _canonical(len(part), tuple(edges))
    return shape, [part[i] for i in order]


@lru_cache(maxsize=1 << 16)
def _canonical(size: int, edges: tuple[Pair, ...]) -> tuple[Shape, tuple[int, ...]]:
    order = canonical_order(size, edges) if size > 2 else tuple(range(size))
    place = {x: i for i, x in enumerate(order)}
    renumbered = sorted((min(place[a], place[b]), max(place[a], place[b])) for a, b in edges)
    return Shape(size, tuple(renumbered)), order


def canonical_groups(part: list[int], groups: Iterable[Iterable[int]]) -> tuple[Shape, list[int]]:
    """The same for a component of passed groups, which the shape has in place of edges."""
    index = {x: i for i, x in enumerate(part)}
    renumbered = sorted(tuple(index[x] for x in group) for group in groups)
    shape, order = _canonical_groups(len(part), tuple(renumbered))
    return shape, [part[i] for i in order]


@lru_cache(maxsize=1 << 16)
def _canonical_groups(size: int, groups: tuple[Pair, ...]) -> tuple[Shape, tuple[int, ...]]:
    if all(len(group) == 2 for group in groups):
        return _canonical(size, groups)
    # People who are in the same groups share a vertex, whose kind is their number. Each group is
    # a vertex of one more kind, joined to its members.
    alike: dict[tuple[int, ...], list[int]] = {}
    for x in range(size):
        alike.setdefault(tuple(i for i, group in enumerate(groups) if x in group), []).append(x)
    seats = sorted(alike.items(), key=lambda seat: len(seat[1]))
    count = len(seats)
    kinds = [i for i in range(1, count) if len(seats[i][1]) > len(seats[i - 1][1])]
    edges = [(vertex, count + i) for vertex, (own, _) in enumerate(seats) for i in own]
    vertices = defined_order(count + len(groups), edges, [*kinds, count])[:count]
    order = tuple(x for vertex in vertices for x in seats[vertex][1])
    place = {x: i for i, x in enumerate(order)}
    renumbered: list[Any] = sorted(tuple(sorted(place[x] for x in group)) for group in groups)
    return Shape(size, tuple(renumbered)), order
