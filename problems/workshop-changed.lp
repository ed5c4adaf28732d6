# The workshop with less labour and a third product
# Try: simplex whatif workshop workshop-changed
max z = 5x1 + 3x2 + 4x3
subject to
  wood:   4x1 + 2x2 + 2x3 <= 12
  labour: 4x1 +  x2 +  x3 <= 2
  space:   x1 +  x2 +  x3 <= 3
  x1, x2, x3 >= 0
