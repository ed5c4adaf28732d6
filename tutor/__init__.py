"""A tutor for linear programming, in exact fractions."""

__version__ = "0.1.0"
