# A parameter on the right, infeasible at t = 0
# Try: simplex parametric moving-supply
param t >= 0
max z = 3x1 + 2x2
subject to
  supply: 2x1 + x2 <= 2t
  order:   x1 + x2 >= 2
  space:   x1 + x2 <= 6
  x1, x2 >= 0
