"""Taps in the source code of any language."""
