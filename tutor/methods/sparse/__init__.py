"""Large problems, answer only: floats propose a basis, and exact arithmetic has the last word."""
