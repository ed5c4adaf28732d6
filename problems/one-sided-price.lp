# A degenerate optimum whose prices are one-sided
# Try: simplex sensitivity one-sided-price
max z = 3x1 + 2x2
subject to
  x1 + x2 <= 4
  x1      <= 2
       x2 <= 2
  x1, x2 >= 0
