# Phase 1 ends with an artificial variable basic at zero
# It is pivoted out before phase 2 begins.
# Try: simplex solve artificial-at-zero --method two-phase
max z = x1 + 2x2
subject to
  2x1 +  x2 <= 2
  3x1 + 4x2 >= 8
  x1, x2 >= 0
