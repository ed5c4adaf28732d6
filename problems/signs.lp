# Free and non-positive variables, and a constant
# Each is substituted away, and the row with a negative right-hand side is negated.
# Try: simplex solve signs
min z = 2x1 - 3x2 + x3 + 10
subject to
   x1 - x2 + x3 >= 1
  -x1      + x3 >= -4
  x1 >= 0
  x2 <= 0
  x3 free
