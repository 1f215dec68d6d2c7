"""gr_halfband scan: the signals in a capture."""

from .command import add_arguments, run

__all__ = ["add_arguments", "run"]
