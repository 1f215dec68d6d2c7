"""One reader for each kind of capture. `choose` picks it."""
