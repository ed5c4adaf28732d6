"""The student at work: lessons in which they make the moves."""
