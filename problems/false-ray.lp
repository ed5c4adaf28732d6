# A ray that proves nothing: the problem is infeasible
# No row limits x1, but an artificial variable is still positive.
# Try: simplex solve false-ray
max z = x1 + x2
subject to
  x2 >= 3
  x2 <= 2
  x1, x2 >= 0
