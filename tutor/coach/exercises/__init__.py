"""Exercises made to order, with numbers that suit hand work."""
