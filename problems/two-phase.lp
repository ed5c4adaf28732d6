# An equation and both inequalities, in two phases
# Phase 1 finds a feasible point; the tableau is then priced again for phase 2.
# Try: simplex solve two-phase --method two-phase
max z = 3x1 + x2 + 2x3
subject to
  x1 + x2 +  x3  = 6
       x2 + 2x3 >= 4
  x1      +  x3 <= 5
  x1, x2, x3 >= 0
