# The algebra behind the tableau: B, N and B^-1
# Start it elsewhere with --basis x1,s2 or --vertex 5,0.
# Try: simplex solve matrix-form --method matrix
max z = 3x1 + 4x2
subject to
  2x1 +  x2 <= 10
   x1 + 2x2 <=  8
  x1, x2 >= 0
