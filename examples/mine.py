"""A correct strategy: known slackers probe unknown people, and the rest meet someone new."""

import paircheck


@paircheck.anonymous
def next_round(view):
    pairs = list(zip(view.slackers, view.unknown, strict=False))
    waiting = list(view.unknown[len(pairs) :])
    while waiting:
        a = waiting.pop(0)
        strangers = [b for b in waiting if (a, b) not in view.passed]
        if strangers:
            pairs.append((a, strangers[0]))
            waiting.remove(strangers[0])
    return pairs
