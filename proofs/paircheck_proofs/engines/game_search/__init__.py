"""Solve the game between tester and adversary, up to isomorphism. See docs/optima.md."""
