# Several optima: a whole ray is optimal
# The optimal set is unbounded although the objective is not.
# Try: simplex solve optimal-ray
max z = -2x1 + 2x2
subject to
  -x1 + x2 <= 3
  -3x1 + x2 <= 1
  x1, x2 >= 0
