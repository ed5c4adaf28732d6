# All-integer cuts: no fraction in any tableau
# Try: simplex solve all-integer --method gomory-all-integer
min z = 3x1 + 8x2
subject to
  4x1 + 5x2 >= 12
  3x1 + 7x2 >= 13
  x1, x2 >= 0
  x1, x2 integer
