"""The words for Dantzig-Wolfe decomposition."""
