# Infeasible: an artificial variable stays positive
# Try: simplex solve infeasible
max z = 3x1 + 2x2
subject to
  capacity: 2x1 +  x2 <= 2
  contract: 3x1 + 4x2 >= 12
  x1, x2 >= 0
