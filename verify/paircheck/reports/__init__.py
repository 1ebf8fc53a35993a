"""Every output of `verify`. Each is drawn from results.json alone, and decides nothing."""
