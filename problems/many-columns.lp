# Few rows and many columns: the revised simplex
# Try: simplex solve many-columns --method revised
max z = 5x1 + 4x2 + 6x3 + 3x4 + 2x5
subject to
  labour:  2x1 + x2 + 3x3 + 2x4 + x5 <= 12
  machine:  x1 + 2x2 + x3 +  x4 + x5 <=  9
  x1, x2, x3, x4, x5 >= 0
