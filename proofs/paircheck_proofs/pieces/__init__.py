"""The pieces that claims are made of: searches and cross-checks that put the engines to work."""
