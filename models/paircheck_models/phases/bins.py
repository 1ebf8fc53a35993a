"""The bins of phase one (§2), repaired: the paper rounds their number down, and we round it up."""

from dataclasses import dataclass
from functools import cache, cached_property

from paircheck_models.game import Round
from paircheck_models.pairing import round_robin_length, round_robins


def ceiling(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


@dataclass(frozen=True)
class Bins:
    """n people in `count` runs of consecutive numbers, as equal as can be, the larger first."""

    n: int
    count: int

    @cached_property
    def members(self) -> tuple[range, ...]:
        small, larger = divmod(self.n, self.count)
        starts = [i * small + min(i, larger) for i in range(self.count + 1)]
        return tuple(map(range, starts, starts[1:]))

    @cached_property
    def bin_of(self) -> tuple[int, ...]:
        return tuple(i for i, people in enumerate(self.members) for _ in people)

    @cached_property
    def size(self) -> int:
        """The size of the largest bin."""
        return ceiling(self.n, self.count)

    @cached_property
    def length(self) -> int:
        """The rounds that a phase takes."""
        return round_robin_length(self.size)

    @property
    def equal(self) -> bool:
        return self.n % self.count == 0

    @property
    def separable(self) -> bool:
        """Whether there are enough bins to send all who share one to different ones."""
        return self.size <= self.count

    def round(self, number: int) -> Round:
        return round_robins(self.members, number)


@cache
def for_slackers(n: int, m: int) -> Bins:
    """⌈m/2⌉ bins."""
    return Bins(n, ceiling(m, 2))


@cache
def for_estimates(n: int) -> tuple[Bins, ...]:
    """⌈ε′n/2⌉ bins for ε′ = 1/2, 1/4, …, until one bin holds everyone."""
    stages = [Bins(n, ceiling(n, 4))]
    while stages[-1].count > 1:
        stages.append(Bins(n, ceiling(n, 4 << len(stages))))
    return tuple(stages)
