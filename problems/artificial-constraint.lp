# The dual simplex where the start is not dual feasible
# Try: simplex solve artificial-constraint --method dual
max z = 2x1 - x2
subject to
  x1 + x2 >= 4
  x1 - x2 <= 1
  x1      <= 3
  x1, x2 >= 0
