"""The filters of the blocks, on NumPy arrays, with no flowgraph.

Each has the name and arguments of its block. `process(x, out=None)` keeps state between calls
and releases the GIL.
"""

# The filters come by a star import that only type checkers run.
# ruff: noqa: F403

from typing import TYPE_CHECKING

from ._loader import load_kernels
from ._loader import set_target as set_target

if TYPE_CHECKING:
    from ._kernels import *
else:
    _compiled = {name: each for name, each in vars(load_kernels()).items() if name[0] != "_"}
    globals().update(_compiled)
    __all__ = sorted([*_compiled, "set_target"])
