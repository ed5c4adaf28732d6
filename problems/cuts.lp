# Gomory's cuts: rows are scaled to integers first
# Try: simplex solve cuts --method gomory
max z = 3x1 + 4x2
subject to
  0.4x1 +    x2 <= 3
  0.4x1 - 0.4x2 <= 1
  x1, x2 >= 0
  x1, x2 integer
