"""The words and the tables of the methods that work on a cost table."""
