"""Readers for the files that users write: schedules, strategies and gates."""
