"""liquid-dsp's and libsoxr's whole-buffer calls, each set up for one input and one mask."""

from __future__ import annotations

import ctypes
import ctypes.util
from collections.abc import Callable
from ctypes import c_double, c_float, c_size_t, c_uint, c_ulong, c_void_p
from typing import Any

import numpy as np
from gnuradio.halfband import design
from numpy.typing import NDArray

Call = Callable[[], object]

_ELLIPTIC, _LOWPASS, _SECTIONS = 3, 0, 0
_SOXR_LEAST_BITS = 15
_SOXR_VARIABLE_RATE = 32


class _Quality(ctypes.Structure):
    _fields_ = (
        *((name, c_double) for name in ("bits", "phase", "passband", "stopband")),
        ("reserved", c_void_p),
        ("flags", c_ulong),
    )


def _made(library: str, function: str, *arguments: object) -> tuple[ctypes.CDLL, c_void_p]:
    loaded = ctypes.CDLL(ctypes.util.find_library(library))
    create = loaded[function]
    create.restype = c_void_p
    made = create(*arguments)
    if not made:
        raise RuntimeError(f"{function} refused its settings")
    return loaded, c_void_p(made)


def _calling(function: Any, *arguments: Any) -> Call:
    # A pointer made this way keeps its array alive.
    plain = [a.ctypes.data_as(c_void_p) if isinstance(a, np.ndarray) else a for a in arguments]
    return lambda: function(*plain)


def _room(x: NDArray[Any], plan: design.Plan) -> NDArray[Any]:
    return np.empty(int((2 * x.size + 64) * plan.ratio) + 4096, x.dtype)


def msresamp(x: NDArray[Any], plan: design.Plan) -> Call:
    name = "msresamp_crcf" if np.iscomplexobj(x) else "msresamp_rrrf"
    settings = c_float(float(plan.ratio)), c_float(plan.attenuation_db)
    liquid, made = _made("liquid", f"{name}_create", *settings)
    made_count = np.zeros(1, np.uint32)
    return _calling(liquid[f"{name}_execute"], made, x, x.size, _room(x, plan), made_count)


def soxr(x: NDArray[Any], plan: design.Plan) -> Call:
    half = min(plan.in_rate, plan.out_rate) / 2
    bits = max(plan.attenuation_db / 6.02, _SOXR_LEAST_BITS)
    quality = _Quality(bits, 50, plan.passband / half, plan.stopband / half)
    quality.flags = _SOXR_VARIABLE_RATE if plan.drift_ppm else 0
    rates, channels = map(c_double, (plan.in_rate, plan.out_rate)), x.itemsize // 4
    settings = *rates, channels, None, None, ctypes.byref(quality), None
    library, made = _made("soxr", "soxr_create", *settings)
    if plan.drift_ppm:
        library.soxr_set_io_ratio(made, c_double(0.99992 / plan.ratio), c_size_t(0))
    out, made_count = _room(x, plan), np.zeros(1, np.uintp)
    return _calling(
        library.soxr_process, made, x, c_size_t(x.size), None, out, c_size_t(out.size), made_count
    )


def iir_decimator(x: NDArray[Any], order: int, edge: float, attenuation_db: float) -> Call:
    mask = map(c_float, (edge, 0, 0.01, attenuation_db))
    form = 2, _ELLIPTIC, _LOWPASS, _SECTIONS, c_uint(order)
    liquid, made = _made("liquid", "iirdecim_crcf_create_prototype", *form, *mask)
    return _calling(liquid.iirdecim_crcf_execute_block, made, x, x.size // 2, np.empty_like(x))


def iir_hilbert(x: NDArray[Any], order: int, attenuation_db: float) -> Call:
    mask = c_float(0.01), c_float(attenuation_db)
    liquid, made = _made("liquid", "iirhilbf_create", _ELLIPTIC, c_uint(order), *mask)
    return _calling(liquid.iirhilbf_r2c_execute_block, made, x, x.size, x.astype(np.complex64))
