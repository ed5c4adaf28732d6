"""A Document in one format a file. A renderer knows blocks, and no method."""
