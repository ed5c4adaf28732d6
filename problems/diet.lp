# A minimisation with >= rows, by the Big-M method
# Two feeds must supply enough protein and fibre at the least cost.
# Try: simplex solve diet
min z = 4x1 + 3x2
subject to
  protein: 2x1 +  x2 >= 8
  fibre:    x1 + 2x2 >= 7
  x1, x2 >= 0
