"""The questions of the integer methods."""
