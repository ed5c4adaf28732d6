"""The questions of the bounded-variable method."""
