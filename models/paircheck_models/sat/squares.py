"""Satisfiable exactly when some tie-break of `squares` leaves someone unwitnessed."""

from collections.abc import Sequence

from paircheck_models.sat.encoding import Encoding, Instance
from paircheck_models.sat.formula import FALSE, Formula
from paircheck_models.sat.seated_rounds import Choices, SeatedRounds
from paircheck_models.strategies import squares


def encode(instance: Instance, formula: Formula) -> Encoding:
    model = SeatedRounds(instance, formula, squares.ROUNDS)
    formula.group("two passed pairs that are not in a chain make a square")
    closed = [formula.all_of([block.passed, -block.chained]) for block in model.blocks]
    for played in range(1, instance.rounds):
        this = model.next_round()
        if played == 1:
            model.link_blocks(this, closed)
        elif played == 2:
            _round_three(model, this, closed)
    return model.encoding()


def _round_three(model: SeatedRounds, this: Choices, closed: Sequence[int]) -> None:
    """If round two only probed, so does this one. So the only squares are the closed blocks."""
    formula, (met, known, slackers, _) = model.formula, this.before

    def require(*literals: int) -> None:
        formula.add(this.just_probes, *literals)

    formula.group("an unknown square has a diagonal tested, and the other tested or probed")
    diagonals, opened, crossed = {}, [], []
    for block, is_closed in zip(model.blocks, closed, strict=True):
        a, b, c, d = block.people
        square = formula.all_of([is_closed, -known[a]])
        require(-square, this.meet[a, c], this.meet[b, d])
        for ends in (a, c), (b, d):
            diagonals[ends] = square
            for x in ends:
                require(-square, this.meet[ends], this.probed[x])
        crossed.append(formula.all_of([square, this.meet[a, c], this.meet[b, d]]))
        opened.append(formula.all_of([square, -crossed[-1]]))

    formula.group("lone people are paired with each other, but for an odd one out")
    lone, odd_out = [], []
    for x in model.people:
        mates = (formula.all_of([have, -known[y]]) for y, have in model.around(x, met))
        lone.append(formula.all_of([-known[x], -formula.any_of(mates)]))
        odd_out.append(formula.all_of([-this.just_probes, lone[x], -this.paired[x]]))
    formula.at_most_one(odd_out)

    formula.group("nobody else is paired")
    for (a, b), meet in this.meet.items():
        for x in a, b:
            require(-meet, lone[x], diagonals.get((a, b), FALSE))

    formula.group("probes go to squares first, and next to the odd one out")
    probed_squares = formula.count(opened)
    for k in range(len(opened) + 1):
        few = probed_squares.at_most(k)
        for square in crossed:
            require(-few, -square, slackers.at_most(2 * k + 1))
        for x in model.people:
            require(-few, -odd_out[x], this.probed[x], slackers.at_most(2 * k))

    formula.group("nobody unknown is idle while a known slacker is")
    for idle in this.idle:
        require(-idle, this.all_probing)
