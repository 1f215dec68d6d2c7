"""gr_halfband scan: the image attenuation of a capture."""

from .command import add_arguments, run

__all__ = ["add_arguments", "run"]
