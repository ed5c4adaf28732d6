"""Textbook notation: a problem as it is typed from notes, or pasted from them."""
