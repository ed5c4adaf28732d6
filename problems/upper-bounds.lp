# Upper bounds that stay out of the tableau
# Each of the three limits binds once, and the lower bound of x3 is shifted out.
# Try: simplex solve upper-bounds --method bounded
max z = 3x1 + 5x2 + 2x3
subject to
   x1 +  x2 + 2x3 <= 16
  2x1 + 4x2 + 3x3 <= 46
  x1 <= 4
  x2 <= 10
  x3 >= 1
  x3 <= 4
  x1, x2, x3 >= 0
