"""The ways a run can go wrong, other than a claim being false."""


class InputError(ValueError):
    """The caller's arguments, file or strategy cannot be used. The message says what to change."""


class Fault(RuntimeError):
    """paircheck contradicts itself: two engines disagree, or a counterexample does not replay."""


class Undecided(Exception):
    """A budget ran out, or a solver gave no answer."""
