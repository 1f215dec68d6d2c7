"""One reader for each format. `choose` picks it from a file's content."""
