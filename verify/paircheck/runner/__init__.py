"""Runs pieces of work, here or on a cluster, and keeps what they found."""
