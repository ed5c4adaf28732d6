# Only some variables are integer: the mixed cut
# Try: simplex solve mixed-integer --method gomory-mixed
max z = 5x1 + 3x2 + y
subject to
  4x1 + 3x2 + 2y <= 13
  3x1 +  x2 -  y <= 5
  x1, x2, y >= 0
  x1, x2 integer
