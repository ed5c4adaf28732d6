"""The words for the integer methods."""
