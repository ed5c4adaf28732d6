"""Marking the tableaux that a student worked by hand."""
