# Several optima: a whole edge is optimal
# The objective is parallel to the second constraint.
# Try: simplex solve optimal-edge
max z = 2x1 + 4x2
subject to
  x1 +  x2 <= 4
  x1 + 2x2 <= 6
  x1, x2 >= 0
