"""gr_halfband inspect: what a tap file holds."""

from .command import add_arguments, run

__all__ = ["add_arguments", "run"]
