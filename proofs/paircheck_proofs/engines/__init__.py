"""Ways of deciding, one a file."""
