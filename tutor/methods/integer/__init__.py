"""Integer programming: tree searches and cutting planes."""
