"""Find a file's format from its content, and read it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from numpy.typing import NDArray

from .._contents import Contents, Options
from .._marks import PLAN_FORMAT
from .._text import as_text, read_bytes
from . import binary, coe, filter_design, ftr, headed, memory, quartus, table, tap_json, verilog
from .source_code import lists

# Each of these announces itself.
_MARKED_FORMATS = (tap_json, verilog, coe, quartus, ftr, filter_design, memory)


def read(
    path: str | os.PathLike[str], *, column: int | str | None = None, decimal: str | None = None
) -> NDArray[Any]:
    """Return the taps in a file as they are stored, unscaled.

    The format is found from the content: Xilinx ``.coe`` and ``.mif``, Quartus ``.mif``, AD9361
    ``.ftr``, the CSV of ``gr_filter_design``, lists in source code, JSON, plain rows and
    columns, ``.npy``, ``.mat``, WAV, and all that `write` writes.

    Parameters
    ----------
    path : str or path
        A file of at most 16 MiB.
    column : int or str, optional
        Which set to read, if the file has several: ``"rx"`` in an ``.ftr`` (``"tx"`` is the
        default), a column's heading, an array's name, or a position or channel counted from 0.
    decimal : {".", ","}, optional
        The decimal mark. Needed only where the file leaves it in doubt.

    Returns
    -------
    ndarray
        int64 if every tap is written as an integer, or else float64 or complex128.

    Raises
    ------
    ValueError
        If the file holds no taps, or could be read in two ways. The message names the line.
    OSError
        If the file cannot be opened.
    """
    return read_contents(path, column=column, decimal=decimal).taps


def read_contents(
    path: str | os.PathLike[str], *, column: int | str | None = None, decimal: str | None = None
) -> Contents:
    """Like `read`, but return the format and any stated scale with the taps.

    Returns
    -------
    Contents
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', got {decimal!r}")
    options = Options(column, decimal)
    with naming(path):
        data = read_bytes(path)
        if contents := binary.read(data, options):
            return contents
        text = as_text(data)
        if re.search(
            rf'(?m)(?:^|{{)[ \t]*"format":\s*"{PLAN_FORMAT}"', text
        ) and not tap_json.matches(text):
            raise ValueError(
                "this is a plan, not the taps of one filter; tapfile.read_plan reads it"
            )
        for module in _MARKED_FORMATS:
            if module.matches(text):
                return module.read(text, options)
        rows_and_columns = headed if headed.matches(text) else table
        return lists.read(text, options) or rows_and_columns.read(text, options)


@contextmanager
def naming(path: str | os.PathLike[str]) -> Iterator[None]:
    """Put the file's name before the message of any ValueError."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None
