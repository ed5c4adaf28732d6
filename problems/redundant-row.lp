# A redundant row: the third is the sum of the other two
# Try: simplex solve redundant-row --method two-phase
min z = x1 + 2x2 + 3x3
subject to
   x1 +  x2 +  x3 = 6
   x1 -  x2 + 2x3 = 2
  2x1       + 3x3 = 8
  x1, x2, x3 >= 0
