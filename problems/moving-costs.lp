# A parameter in the costs, unbounded past t = 4
# Try: simplex parametric moving-costs
param t
max z = (2 + t)x1 + (t - 4)x2
subject to
  x1 - x2 <= 2
  x1      <= 5
  x1, x2 >= 0
