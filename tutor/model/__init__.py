"""Exact numbers, problems, their forms and the tableau. No words and no I/O."""
