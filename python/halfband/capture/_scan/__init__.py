"""Finding the signals in a capture."""
