"""Deduced evidence without listing slacker sets. Tests compare it with `game.deduced`.

A set fits the outcomes when it holds the witnessed slackers, none of the witnessed workers, and
no two other people who passed together. Such sets stay fitting when one of those others is
dropped, so only the largest one with or without a given person matters.
"""

from paircheck_models.game import Game, History, Known, witnessed
from paircheck_models.graphs import (
    FEW,
    Graph,
    components,
    fewest_partners_first,
    graph_of,
    independent_set,
    largest_independent_set,
)
from paircheck_models.groups import deduction as with_groups
from paircheck_models.groups.rules import GroupGame


def identified(game: Game, history: History) -> Known:
    """Who is identified by the game's kind of evidence."""
    if isinstance(game, GroupGame):
        return with_groups.identified(game, history)
    known = witnessed(history)
    if not game.deduced:
        return known
    graph = passed_among_unwitnessed(game, history, known)
    return deduce(game, known, graph)


def deduce(game: Game, known: Known, graph: Graph) -> Known:
    """Add to `known` what the promise settles; `graph` holds everyone else's passed pairs."""
    missing = game.m - len(known.slackers)
    if missing <= 0:
        return Known(known.slackers, known.workers.union(graph)) if game.exact else known
    if len(graph) > FEW:
        # Putting someone into an independent set, or taking them out, costs it at most this many.
        cost = max(map(len, graph.values())) + 1
        if len(fewest_partners_first(graph)) >= missing + cost:
            return known
    parts = [frozenset(part) for part in components(graph, graph)]
    largest = [largest_independent_set(graph, part) for part in parts]
    spare = sum(map(len, largest)) - missing
    slackers, workers = set(known.slackers), set(known.workers)
    for part, most in zip(parts, largest, strict=True):
        needed = len(most) - spare
        if needed <= 0:
            continue
        for x in part:
            if x in most:
                if spare == 0 and len(largest_independent_set(graph, part - {x})) < needed:
                    slackers.add(x)
            elif 1 + len(most - graph[x]) >= needed:
                continue  # x can take the place of their partners
            elif 1 + len(largest_independent_set(graph, part - graph[x] - {x})) < needed:
                workers.add(x)
    return Known(frozenset(slackers), frozenset(workers))


def twin_of(game: Game, history: History, slackers: frozenset[int]) -> frozenset[int] | None:
    """Another slacker set that fits the outcomes and the promise, if there is one."""
    if isinstance(game, GroupGame):
        return with_groups.twin_of(game, history, slackers)
    known = witnessed(history)
    graph = passed_among_unwitnessed(game, history, known)
    missing = max(game.m - len(known.slackers), 0)
    others = frozenset(graph)
    for x in sorted(others):
        if x in slackers:
            candidates = sorted(independent_set(graph, others - {x}, missing + 1))
        else:
            candidates = [x, *sorted(independent_set(graph, others - graph[x] - {x}, missing))]
        twin = known.slackers.union(candidates[: missing if game.exact else max(missing, 1)])
        if twin != slackers and game.allows(twin):
            return twin
    return None


def passed_among_unwitnessed(game: Game, history: History, known: Known) -> Graph:
    return graph_of(known.unknown(game.n), ((a, b) for tests in history for a, b, _ in tests))
