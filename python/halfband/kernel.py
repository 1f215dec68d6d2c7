"""The filters of the blocks, on NumPy arrays, with no flowgraph.

Each has the name and arguments of its block. `process(x, out=None)` keeps state between calls
and releases the GIL.
"""

from ._loader import load_native

_kernel = load_native().kernel
__all__ = [name for name in dir(_kernel) if not name.startswith("_")]
globals().update({name: getattr(_kernel, name) for name in __all__})
