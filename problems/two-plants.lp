# Two plants share one resource: Dantzig-Wolfe
# Try: simplex solve two-plants --method dantzig-wolfe
max z = 4x1 + 3x2 + 5y1 + 2y2
subject to
  steel: 2x1 + x2 + 2y1 + 2y2 <= 7
  north_labour:   x1 +  x2 <= 4
  north_machine: 2x1 +  x2 <= 6
  south_labour:   y1 +  y2 <= 3
  south_machine: 2y1 +  y2 <= 4
  x1, x2, y1, y2 >= 0
