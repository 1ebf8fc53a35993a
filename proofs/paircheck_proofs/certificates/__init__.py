"""Certificate formats and their checker, which imports no solver, no sympy and no engine."""
