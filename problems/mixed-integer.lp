# A mixed-integer cut, with all four of its cases
# Try: simplex solve mixed-integer --method gomory-mixed
max z = 9x1 + x2 + 6x3 + y - 5w
subject to
  4x1 + 3x2 + 5x3 + 2y - w <= 13
  x1, x2, x3, y, w >= 0
  x1, x2, x3 integer
