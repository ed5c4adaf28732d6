"""The questions of Dantzig-Wolfe decomposition."""
