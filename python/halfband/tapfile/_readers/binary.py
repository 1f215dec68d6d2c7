"""NumPy .npy, MATLAB .mat and WAV files, each through its library."""

from __future__ import annotations

import io
import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._contents import Contents, Options, choose
from .._text import MAX_WORDS
from .mat_variables import numeric_variables

_PCM_BITS = {"PCM_U8": 8, "PCM_16": 16, "PCM_24": 24, "PCM_32": 32}
# The sizes that a program writing to a pipe leaves, as it cannot know the true one.
_UNKNOWN_SIZE = 0x7FFF0000


def read(data: bytes, options: Options) -> Contents | None:
    """Return the taps in `data`, or None if it is none of these formats."""
    if data.startswith(b"\x93NUMPY"):
        return _one_column(_npy(data), options.column, "NumPy .npy")
    if data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI") and 0 in data[124:126]:
        return _mat(data, options)
    if data[:4] in (b"RIFF", b"RIFX", b"RF64") and data[8:12] == b"WAVE":
        return _wav(data, options)
    return None


@contextmanager
def _library_errors(kind: str) -> Iterator[None]:
    """The libraries meet damage with errors and warnings of many types."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception as error:
        reason = str(getattr(error, "error_string", error))
        raise ValueError(f"this {kind} file is damaged ({reason!r:.80}); save it again") from None


def _npy(data: bytes) -> NDArray[Any]:
    # np.load would set aside whatever memory the header asks for.
    file, npy = io.BytesIO(data), np.lib.format
    with _library_errors(".npy"):
        is_first_version = npy.read_magic(file)[0] == 1
        read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        shape, fortran_order, dtype = read_header(file)
    if dtype.kind not in "iufc":
        raise ValueError("this .npy holds objects, records or text; save a plain array of numbers")
    if min(shape, default=0) < 0 or math.prod(shape) * dtype.itemsize != len(data) - file.tell():
        raise ValueError("this .npy is cut short, or holds more than one array; save it again")
    with _library_errors(".npy"):
        return np.frombuffer(file.read(), dtype).reshape(shape, order="F" if fortran_order else "C")


def _mat(data: bytes, options: Options) -> Contents:
    import scipy.io

    file = io.BytesIO(numeric_variables(data))
    with _library_errors(".mat"):
        classes = {name: kind for name, _, kind in scipy.io.whosmat(file) if kind != "logical"}
        values = scipy.io.loadmat(file)
        arrays = {name: values[name] for name in classes if not name.startswith("__")}
    # A rate or a length saved beside the taps is not a filter.
    names = [name for name, array in arrays.items() if array.size > 1] or list(arrays)
    if not names:
        raise ValueError("found no taps: save them as a plain vector, not in a struct or an object")
    # With one variable, the option is free to pick a column of it.
    by_name = len(names) > 1 or str(options.column).casefold() == names[0].casefold()
    name = names[choose(names, options.column if by_name else None, "the variables")]
    array = arrays[name]
    if classes[name] in ("double", "single") and array.dtype.kind in "iu":
        array = array.astype(float)  # MATLAB packs whole numbers.
    contents = _one_column(array, None if by_name else options.column, "MATLAB .mat")
    return Contents(contents.taps, contents.format, column=name) if names[1:] else contents


def _wav(data: bytes, options: Options) -> Contents:
    try:
        import soundfile
    except (ImportError, OSError):
        raise ValueError("WAV needs soundfile: install python3-soundfile, or use pip") from None

    with _library_errors("WAV"), soundfile.SoundFile(io.BytesIO(data)) as sound:
        subtype, log = sound.subtype, sound.extra_info
        frames = sound.read(min(sound.frames, MAX_WORDS // sound.channels + 1), always_2d=True)
    if subtype not in (*_PCM_BITS, "FLOAT", "DOUBLE"):
        raise ValueError(f"{subtype} coding changes the taps; save the WAV file as PCM or float")
    # libsndfile reads what there is, and only notes the loss.
    shortfall = re.search(r"(?m)^data : ([0-9]+) \(should be", log)
    if shortfall and int(shortfall[1]) < _UNKNOWN_SIZE:
        raise ValueError("this WAV file is shorter than its header says; was it cut short?")
    scale = 1 << _PCM_BITS[subtype] - 1 if subtype in _PCM_BITS else None
    stored = (frames * scale).astype(np.int64) if scale else frames
    _check_size(stored)
    names = [str(channel) for channel in range(stored.shape[1])]
    channel = choose(names, options.column, "the channels")
    return Contents(
        _widened(stored[:, channel]), "WAV", scale, names[channel] if names[1:] else None
    )


def _one_column(array: NDArray[Any], column: int | str | None, kind: str) -> Contents:
    _check_size(array)
    table = np.atleast_1d(array.squeeze())
    if table.ndim > 2:
        raise ValueError(f"this array has {table.ndim} dimensions; save one row or one column")
    # Filters lie along the longer side.
    sets = np.atleast_2d(table.T if table.shape[0] >= table.shape[-1] else table)
    position = choose([str(i) for i in range(len(sets))], column, "the rows or columns")
    return Contents(_widened(sets[position]), kind, column=str(position) if len(sets) > 1 else None)


def _check_size(array: NDArray[Any]) -> None:
    if array.size == 0:
        raise ValueError("found no taps")
    if array.size > MAX_WORDS:
        raise ValueError(f"a tap file may hold {MAX_WORDS:,} values at most; is this a capture?")


def _widened(values: NDArray[Any]) -> NDArray[Any]:
    if values.dtype.kind == "u" and int(values.max()) >> 63:
        raise ValueError(f"tap {values.argmax()} does not fit in 64 bits")
    with np.errstate(all="ignore"):
        taps: NDArray[Any] = values.astype(
            {"f": float, "c": complex}.get(values.dtype.kind, np.int64)
        )
    if not np.isfinite(taps).all():
        raise ValueError(f"tap {np.isfinite(taps).argmin()} is not a finite number")
    return taps
