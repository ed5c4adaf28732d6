# A tie in the ratio test, and a degenerate vertex
# The last tableau has a zero z_j - c_j, and yet the optimum is unique.
# Try: simplex solve degenerate
max z = 2x1
subject to
  x1      <= 3
  x1 + x2 <= 3
  x1, x2 >= 0
