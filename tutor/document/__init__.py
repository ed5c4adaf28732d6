"""The Document: what `explain` writes and `render` reads. It is a stream of blocks."""
