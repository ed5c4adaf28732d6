"""The files of other solvers, one format a module."""
