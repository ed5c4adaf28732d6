"""Methods that work on a cost table: transportation, assignment and tours."""
