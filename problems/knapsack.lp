# A 0-1 problem, for implicit enumeration
# Try: simplex solve knapsack --method implicit-enumeration
max z = 9x1 + 7x2 + 4x3 + 3x4
subject to
  weight: 6x1 + 4x2 + 3x3 + 2x4 <= 9
  needs:              x3 -  x4 <= 0
  x1, x2, x3, x4 binary
