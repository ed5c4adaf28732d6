"""The questions on the steps that the tableau methods share, one `--ask` topic a module."""
