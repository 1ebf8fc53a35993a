"""What `two-phase` and `doubling` share: bins, stages, and the assignment of phase two."""
