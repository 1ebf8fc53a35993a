"""A user's strategy that reads `history`: probe, and pair the rest with people they never met."""


def next_round(view):
    pairs = list(zip(view.slackers, view.unknown, strict=False))
    waiting = list(view.unknown[len(pairs) :])
    met = {(a, b) for tests in view.history for a, b, _ in tests}
    while waiting:
        a = waiting.pop(0)
        b = next((b for b in waiting if (a, b) not in met), None)
        if b is not None:
            pairs.append((a, b))
            waiting.remove(b)
    return pairs
