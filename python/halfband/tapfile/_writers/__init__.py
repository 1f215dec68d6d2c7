"""One writer for each format. `choose` picks it from a file's suffix."""
