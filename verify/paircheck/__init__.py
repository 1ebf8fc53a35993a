"""Machine-check Combinatorial Pair Testing (arXiv:1305.0110), and your own strategies."""
