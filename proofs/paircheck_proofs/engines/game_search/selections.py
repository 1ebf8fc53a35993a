"""Some of the ways to pair people up, numbered afresh so that their sets are short integers."""

from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from paircheck_proofs.certificates.matchings import Matchings


class Selection(Matchings):
    """The given rounds of `among`, in the same order."""

    def __init__(self, among: Matchings, rounds: int) -> None:
        packed = np.frombuffer(rounds.to_bytes(-(-among.count // 8), "little"), np.uint8)
        places = np.flatnonzero(np.unpackbits(packed, bitorder="little").view(bool))
        table = among.partners if isinstance(among, Selection) else _partners(among.people)
        self.partners: NDArray[np.uint8] = table.take(places, axis=1)
        self.people, self.count = among.people, len(places)
        self.every = (1 << self.count) - 1
        self.holding = [[0] * self.people for _ in range(self.people)]
        for a, b in combinations(range(self.people), 2):
            bits = np.packbits(self.partners[a] == b, bitorder="little").tobytes()
            self.holding[a][b] = self.holding[b][a] = int.from_bytes(bits, "little")


@cache
def _partners(people: int) -> NDArray[np.uint8]:
    """For each person, their partner in each round, in the order of `Matchings`."""
    if people == 0:
        return np.zeros((0, 1), np.uint8)
    smaller, blocks = _partners(people - 2), []
    for partner in range(1, people):
        block = np.zeros((people, smaller.shape[1]), np.uint8)
        block[0] = partner
        block[[x for x in range(1, people) if x != partner]] = (
            smaller + 1 + (smaller + 1 >= partner)
        )
        blocks.append(block)
    return np.hstack(blocks)
