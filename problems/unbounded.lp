# Unbounded: no row limits the entering variable
# Try: simplex solve unbounded
max z = 2x1 + x2
subject to
   x1 - x2 <= 2
  -2x1 + x2 <= 2
  x1, x2 >= 0
