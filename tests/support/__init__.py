"""What the tests share: random problems, independent answers, and the command line."""
