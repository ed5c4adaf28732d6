# Gomory's cuts: rows are scaled to integers first
# Try: simplex solve cuts --method gomory
max z = 5x1 + 4x2
subject to
  0.5x1 + 0.5x2 <= 2.5
     x1 + 0.6x2 <= 4.5
  x1, x2 >= 0
  x1, x2 integer
