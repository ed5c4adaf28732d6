"""The questions of the methods that work on a cost table."""
