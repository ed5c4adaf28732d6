"""The words for the bounded-variable method."""
