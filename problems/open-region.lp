# A region with three vertices and two directions
# Try: simplex geometry open-region --point 5,3
min z = x1 + 2x2
subject to
   x1 + x2 >= 2
  -x1 + x2 <= 3
  x1, x2 >= 0
