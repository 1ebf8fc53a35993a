"""How phase two puts people in new bins (§2.1).

An assignment is *legal* when it has as many bins as phase one, none larger than the largest of
those, each with a slacker found in phase one, and, under the no-repeat rule, no two people
together who shared a bin in phase one. The new bins need not have the old sizes.

The draw takes one found slacker a bin, its *anchor*, uniformly; then one of the legal assignments
with those anchors, uniformly; then a uniform order of seats in each bin, so that the order of the
tests does not give an anchor away.

That is exactly what is sampled up to `MAX_EXACT` people. Past that, the assignments are too many
to list, and the second step is a random walk of 2n·(⌊log₂ n⌋ + 1) steps from a shuffled legal
start. Anchors and seats are still uniform and the result is always legal. The walk keeps the
uniform distribution fixed, but no bound on its distance from that distribution is claimed.
"""

from collections.abc import Collection, Iterator, Sequence, Set
from random import Random

from paircheck_models.phases.bins import Bins

Assignment = tuple[tuple[int, ...], ...]

MAX_EXACT = 9


def is_legal(bins: Bins, found: Set[int], new: Sequence[Collection[int]], no_repeats: bool) -> bool:
    return (
        sorted(x for people in new for x in people) == list(range(bins.n))
        and len(new) == bins.count
        and all(not found.isdisjoint(people) for people in new)
        and all(may_share(bins, people, no_repeats) for people in new)
    )


def may_share(bins: Bins, people: Collection[int], no_repeats: bool) -> bool:
    """Whether one new bin can take all these people."""
    if len(people) > bins.size:
        return False
    return not no_repeats or len({bins.bin_of[x] for x in people}) == len(people)


def completions(bins: Bins, anchors: Sequence[int], no_repeats: bool) -> Iterator[Assignment]:
    """Every legal assignment with these anchors, once each."""
    rest = [x for x in range(bins.n) if x not in anchors]

    def extend(new: Assignment, placed: int) -> Iterator[Assignment]:
        if placed == len(rest):
            yield new
            return
        for j, people in enumerate(new):
            if may_share(bins, joined := (*people, rest[placed]), no_repeats):
                yield from extend((*new[:j], joined, *new[j + 1 :]), placed + 1)

    return extend(tuple((x,) for x in anchors), 0)


def draw(bins: Bins, found: Set[int], random: Random) -> Assignment:
    """New bins, each in seat order. The no-repeat rule is kept whenever it can be."""
    anchors = random.sample(sorted(found), bins.count)
    if bins.n <= MAX_EXACT:
        new = random.choice(list(completions(bins, anchors, bins.separable)))
    else:
        new = walk(bins, anchors, random)
    return tuple(tuple(random.sample(people, len(people))) for people in new)


def walk(bins: Bins, anchors: Sequence[int], random: Random) -> Assignment:
    """Try random swaps and moves of people other than anchors, keeping those that are legal.

    A step and its reverse are equally likely, which is why the uniform distribution stays fixed.
    """
    start = (separated if bins.separable else dealt)(bins, anchors, random)
    # A new bin holds at most one person of each kind.
    kind = bins.bin_of if bins.separable else range(bins.n)
    new = [{kind[x]: x for x in people} for people in start]
    home = {x: people for people in new for x in people.values()}
    rest = sorted(set(home).difference(anchors))
    steps = 2 * bins.n * bins.n.bit_length()
    targets = random.choices(range(-bins.count, len(rest)), k=steps)
    for x, target in zip(random.choices(rest, k=steps), targets, strict=True):
        here = home[x]
        if target < 0:
            there = new[target]
            if len(there) < bins.size and kind[x] not in there:
                there[kind[x]], home[x] = here.pop(kind[x]), there
            continue
        y = rest[target]
        there = home[y]
        if x != y and (kind[x] == kind[y] or (kind[x] not in there and kind[y] not in here)):
            there[kind[x]], here[kind[y]] = here.pop(kind[x]), there.pop(kind[y])
            home[x], home[y] = there, here
    return tuple(tuple(people.values()) for people in new)


def dealt(bins: Bins, anchors: Sequence[int], random: Random) -> Assignment:
    """A legal assignment without the no-repeat rule: deal the others out like cards."""
    rest = sorted(set(range(bins.n)).difference(anchors))
    random.shuffle(rest)
    return tuple((x, *rest[j :: bins.count]) for j, x in enumerate(anchors))


def separated(bins: Bins, anchors: Sequence[int], random: Random) -> Assignment:
    """A legal assignment under the no-repeat rule, for separable bins and any anchors.

    The new bins stand in a circle, and each old bin spreads along an arc of it, anchors first.
    No two arcs start at the same place, so at most `bins.size` of them cover any new bin. The
    arcs with anchors start where the last one's anchors end, so each new bin gets one anchor.
    """
    chosen = set(anchors)
    arcs = [random.sample(people, len(people)) for people in bins.members]
    random.shuffle(arcs)
    starts, place = {}, 0
    for i, arc in enumerate(arcs):
        arc.sort(key=lambda x: x not in chosen)
        if arc[0] in chosen:
            starts[i] = place
            place += len(chosen.intersection(arc))
    unused = sorted(set(range(bins.count)).difference(starts.values()))
    new: list[list[int]] = [[] for _ in arcs]
    for i, arc in enumerate(arcs):
        start = starts[i] if i in starts else unused.pop()
        for step, x in enumerate(arc):
            new[(start + step) % bins.count].append(x)
    return tuple(map(tuple, new))
