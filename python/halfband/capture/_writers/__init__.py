"""Samples and their headers, on the way out."""
