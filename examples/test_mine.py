from mine import next_round

import paircheck


def test_three_rounds_suffice():
    assert paircheck.check(next_round, n=14, min_slackers=9, rounds=3)
