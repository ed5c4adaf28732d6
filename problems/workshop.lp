# A first example: a unique optimum in two pivots
# A workshop makes x1 tables and x2 chairs from limited wood, labour and space.
# Try: simplex solve workshop
max z = 5x1 + 3x2
subject to
  wood:   4x1 + 2x2 <= 12
  labour: 4x1 +  x2 <= 10
  space:   x1 +  x2 <= 3
  x1, x2 >= 0
