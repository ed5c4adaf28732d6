# Branch and bound, or Gomory's cuts, in two variables
# The relaxation stops at (15/4, 9/4), and rounding that does not give the best integer point.
# Try: simplex solve branch
max z = 8x1 + 5x2
subject to
  labour:  x1 +  x2 <= 6
  wood:   9x1 + 5x2 <= 45
  x1, x2 >= 0
  x1, x2 integer
