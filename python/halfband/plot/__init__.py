"""Matplotlib plots of filters, with their specification drawn in.

Each function takes one set of taps, a list of stages, or a dict of ``label: taps`` to compare
several on one axis. Matplotlib is imported only when something is drawn.
"""

from ._figure import image_format, overview, save
from ._panels import amplitude, image_attenuation, passband_detail, response, taps

__all__ = [
    "amplitude",
    "image_attenuation",
    "image_format",
    "overview",
    "passband_detail",
    "response",
    "save",
    "taps",
]
