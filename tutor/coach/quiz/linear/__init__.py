"""The questions of the linear methods."""
