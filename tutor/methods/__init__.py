"""The algorithms. A method yields steps lazily; it holds no words and does no I/O."""
