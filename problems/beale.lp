# Beale's example, on which the usual rule cycles
# Compare --rule bland and --rule lexicographic, which cannot.
# Try: simplex solve beale
min z = -3/4 x4 + 20x5 - 1/2 x6 + 6x7
subject to
  x1 + 1/4 x4 -  8x5 -     x6 + 9x7 = 0
  x2 + 1/2 x4 - 12x5 - 1/2 x6 + 3x7 = 0
  x3                 +     x6       = 1
  x1, x2, x3, x4, x5, x6, x7 >= 0
