"""SMT encodings: counting models, with the number of people as a variable."""
