"""Half-band filters and Hilbert transformers for GNU Radio."""
