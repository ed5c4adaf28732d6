# Two parameters on the right, and their regions
# Try: simplex parametric two-supplies
param t1, t2 >= 0
max z = 4x1 + 3x2
subject to
  flour: 2x1 +  x2 <= t1
  oven:   x1 + 2x2 <= t2
  x1, x2 >= 0
