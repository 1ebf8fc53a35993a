"""One file a command. Each defines a function of the same name, and what it returns."""
