# An endless region that holds no integer point
# Try: simplex solve no-integer-point
min z = x + y
subject to
  3x - 3y >= 1
  3x - 3y <= 2
  x, y >= 0
  x, y integer
