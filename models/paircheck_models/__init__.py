"""What is talked about: the rules, the strategies and their encodings. Calls no solver."""
