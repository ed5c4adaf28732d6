# Every kind of row and sign, for the rules of duality
# Try: simplex dual mixed-dual --explain
max z = 3x1 + x2 + 2x3
subject to
  x1 + x2 +  x3 <= 8
  x1 - x2       >= 2
  x1 + x2 + 2x3  = 10
  x1 >= 0
  x2 <= 0
  x3 free
