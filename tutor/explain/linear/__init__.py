"""The words for the linear methods."""
