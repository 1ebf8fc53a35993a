"""What the chances of §3.2 and §3.3 are computed with, beside `odds.py`."""
