"""gr_halfband design: a filter from a specification."""

from .command import add_arguments, run

__all__ = ["add_arguments", "run"]
