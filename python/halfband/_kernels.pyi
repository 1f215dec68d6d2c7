# Written by './dev stubs'. To change it, change the kernel's describe().
# ruff: noqa: E501
# mypy: disable-error-code="type-arg"

import typing

import numpy
from numpy.typing import ArrayLike, NDArray

from ._allpass import AllpassPair
from ._plan import Plan

__all__: list[str] = [
    "analytic_fc",
    "analytic_ss",
    "band_merge_cc",
    "band_merge_ff",
    "band_split_cc",
    "band_split_ff",
    "channel_bank",
    "clock_bridge_cc",
    "clock_bridge_ff",
    "decimator_cc",
    "decimator_ff",
    "decimator_ss",
    "downconverter",
    "image_probe_c",
    "interpolator_cc",
    "interpolator_ff",
    "iq_corrector_cc",
    "iq_to_real_cf",
    "real_to_iq_fc",
    "real_to_iq_sc",
    "resampler_cc",
    "resampler_ff",
    "sideband_fc",
    "sideband_split_cf",
    "target",
    "targets",
    "upconverter",
]

class _kernel:
    def __reduce__(self) -> typing.Any: ...
    def __repr__(self) -> str: ...
    def _load_state(self, arg0: bytes) -> None: ...
    def _save_state(self) -> bytes: ...
    def _seek(self, position: int) -> int: ...
    def aligned(self) -> bool:
        """
        Whether the delay is taken out, and bursts leave whole.
        """
    def decimation(self) -> int:
        """
        The inputs for every interpolation() outputs.
        """
    def delay(self) -> float:
        """
        The group delay in input samples. If aligned, what remains of it.
        """
    def interpolation(self) -> int:
        """
        The outputs for every decimation() inputs.
        """
    def reset(self) -> None:
        """
        Start a new stream from zero history.
        """

class decimator_ff(_kernel):
    """
    Halve the rate once for each stage: y[m] = (h * x)[2m].

    `taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
    an all-pass pair or minimum-phase taps.

    Example
    -------
    >>> running = kernel.decimator_ff(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        aligned: bool = False,
    ) -> None: ...
    def flush(self: _kernel, out: NDArray[numpy.float32] | None = None) -> NDArray[numpy.float32]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.float32] | None = None
    ) -> NDArray[numpy.float32]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class decimator_cc(_kernel):
    """
    Halve the rate once for each stage: y[m] = (h * x)[2m].

    `taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
    an all-pass pair or minimum-phase taps.

    Example
    -------
    >>> running = kernel.decimator_cc(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        aligned: bool = False,
    ) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class decimator_ss(_kernel):
    """
    Halve the rate of int16 samples as hardware would: y[m] = round((integers * x)[2m] / 2^shift).

    Halves round up, and the result is saturated.

    Example
    -------
    >>> running = kernel.decimator_ss([-1, 0, 9, 16, 9, 0, -1], 5)
    """

    _arguments: typing.ClassVar[tuple] = ("integers", "shift", "aligned")
    def __init__(self, integers: ArrayLike, shift: int, aligned: bool = False) -> None: ...
    def flush(self: _kernel, out: NDArray[numpy.int16] | None = None) -> NDArray[numpy.int16]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.int16] | None = None
    ) -> NDArray[numpy.int16]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike, shift: int | None = None) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def shift(self) -> int:
        """
        Each sum is divided by 2 to this power.
        """
    def taps(self) -> list[int]:
        """
        The integer taps.
        """

class interpolator_ff(_kernel):
    """
    Double the rate once for each stage: y = 2 h * (x with a zero after each sample).

    `taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
    an all-pass pair or minimum-phase taps.

    Example
    -------
    >>> running = kernel.interpolator_ff(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        aligned: bool = False,
    ) -> None: ...
    def flush(self: _kernel, out: NDArray[numpy.float32] | None = None) -> NDArray[numpy.float32]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.float32] | None = None
    ) -> NDArray[numpy.float32]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class interpolator_cc(_kernel):
    """
    Double the rate once for each stage: y = 2 h * (x with a zero after each sample).

    `taps` is one filter, or a list of them from the highest rate to the lowest. Each is a half-band,
    an all-pass pair or minimum-phase taps.

    Example
    -------
    >>> running = kernel.interpolator_cc(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        aligned: bool = False,
    ) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class real_to_iq_fc(_kernel):
    """
    Turn real samples into IQ at a lower rate: y[m] = 2 (h * (x[n] (-j)^n))[2m].

    A quarter of the input rate moves to 0 Hz. `taps` is one half-band, or a list of them from the
    highest rate to the lowest. `invert` conjugates the output.

    Example
    -------
    >>> running = kernel.real_to_iq_fc(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "invert", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        invert: bool = False,
        aligned: bool = False,
    ) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def invert(self) -> bool:
        """
        Whether the IQ side is conjugated.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_invert(self, invert: bool) -> None:
        """
        Conjugate the IQ side, or stop.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class real_to_iq_sc(_kernel):
    """
    Turn real int16 samples into IQ at a lower rate: y = real_to_iq_fc((x - offset) * scale).

    `offset` is the code for zero, and `scale` the value of one step.

    Example
    -------
    >>> running = kernel.real_to_iq_sc(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "invert", "scale", "offset", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        invert: bool = False,
        scale: float = 3.0517578125e-05,
        offset: float = 0.0,
        aligned: bool = False,
    ) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def invert(self) -> bool:
        """
        Whether the IQ side is conjugated.
        """
    def offset(self) -> float:
        """
        The input that stands for zero.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def scale(self) -> float:
        """
        The value of one step of the input.
        """
    def set_invert(self, invert: bool) -> None:
        """
        Conjugate the IQ side, or stop.
        """
    def set_offset(self, offset: float) -> None:
        """
        Change the offset.
        """
    def set_scale(self, scale: float) -> None:
        """
        Change the scale.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class iq_to_real_cf(_kernel):
    """
    Turn IQ into real samples at a higher rate: y[n] = Re(v[n] j^(n - 2D)).

    v is the interpolated input and D its delay in output samples, so 0 Hz moves to a quarter of the
    output rate. `taps` is as for real_to_iq_fc. `invert` conjugates the input.

    Example
    -------
    >>> running = kernel.iq_to_real_cf(design.cascade(4, passband=5e3, attenuation_db=80, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "invert", "aligned")
    def __init__(
        self,
        taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair],
        invert: bool = False,
        aligned: bool = False,
    ) -> None: ...
    def flush(self: _kernel, out: NDArray[numpy.float32] | None = None) -> NDArray[numpy.float32]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def invert(self) -> bool:
        """
        Whether the IQ side is conjugated.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.float32] | None = None
    ) -> NDArray[numpy.float32]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_invert(self, invert: bool) -> None:
        """
        Conjugate the IQ side, or stop.
        """
    def set_taps(
        self, taps: ArrayLike | AllpassPair | typing.Iterable[ArrayLike | AllpassPair]
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The taps, or for two or more stages a list of them.
        """

class analytic_fc(_kernel):
    """
    Make a real signal analytic: y[n] = center_gain x[n - D] + j (h * x)[n].

    `taps` is a Hilbert transformer of odd length 2D + 1. Only positive frequencies remain. With an
    all-pass pair from design.iir_hilbert it gives 2 H(-jz) of the input, with far less delay.

    Example
    -------
    >>> running = kernel.analytic_fc(design.hilbert(edge=500, attenuation_db=60, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "center_gain", "aligned")
    def __init__(
        self, taps: ArrayLike | AllpassPair, center_gain: float = 1.0, aligned: bool = False
    ) -> None: ...
    def center_gain(self) -> float:
        """
        The gain of the real part.
        """
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_center_gain(self, center_gain: float) -> None:
        """
        Change the gain of the real part.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair, center_gain: float | None = None) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The Hilbert taps, or the all-pass pair.
        """

class analytic_ss(_kernel):
    """
    Make int16 samples analytic as hardware would, with I and Q on two outputs.

    i[n] = round(center x[n - D] / 2^shift) and q[n] = round((integers * x)[n] / 2^shift). Halves round
    up, and the results are saturated.

    Example
    -------
    >>> running = kernel.analytic_ss([-1, 0, -9, 0, 9, 0, 1], 16, 4)
    """

    _arguments: typing.ClassVar[tuple] = ("integers", "center", "shift", "aligned")
    def __init__(
        self, integers: ArrayLike, center: int, shift: int, aligned: bool = False
    ) -> None: ...
    def center(self) -> int:
        """
        The integer that multiplies the delayed input.
        """
    def flush(
        self: _kernel, out: tuple[NDArray[numpy.int16], NDArray[numpy.int16]] | None = None
    ) -> tuple[NDArray[numpy.int16], NDArray[numpy.int16]]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel,
        x: ArrayLike,
        out: tuple[NDArray[numpy.int16], NDArray[numpy.int16]] | None = None,
    ) -> tuple[NDArray[numpy.int16], NDArray[numpy.int16]]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(
        self, taps: ArrayLike, center: int | None = None, shift: int | None = None
    ) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def shift(self) -> int:
        """
        Each sum is divided by 2 to this power.
        """
    def taps(self) -> list[int]:
        """
        The integer taps.
        """

class sideband_fc(_kernel):
    """
    Keep one sideband of a real signal: y = h * x.

    `taps` are complex, of linear phase and any length.

    Example
    -------
    >>> running = kernel.sideband_fc(design.sideband(edge=500, attenuation_db=60, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike, aligned: bool = False) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> list[complex]:
        """
        The complex taps.
        """

class sideband_split_cf(_kernel):
    """
    Split IQ into its upper and its lower sideband, as two real signals.

    upper[n] = (I[n - D] - (h * Q)[n]) / 2, and lower likewise with +. `taps` is a Hilbert
    transformer of odd length 2D + 1, or an all-pass pair from design.iir_hilbert.

    Example
    -------
    >>> running = kernel.sideband_split_cf(design.hilbert(edge=500, attenuation_db=60, fs=48e3))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike | AllpassPair, aligned: bool = False) -> None: ...
    def flush(
        self: _kernel, out: tuple[NDArray[numpy.float32], NDArray[numpy.float32]] | None = None
    ) -> tuple[NDArray[numpy.float32], NDArray[numpy.float32]]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel,
        x: ArrayLike,
        out: tuple[NDArray[numpy.float32], NDArray[numpy.float32]] | None = None,
    ) -> tuple[NDArray[numpy.float32], NDArray[numpy.float32]]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The Hilbert taps, or the all-pass pair.
        """

class resampler_ff(_kernel):
    """
    Change the sample rate by any ratio.

    y[m] = x(m / out_rate - delay() / in_rate), where x(t) is the input within the passband.
    `plan` is from design.resampler, with rates in Hz. So many `streams` share one clock.

    Example
    -------
    >>> running = kernel.resampler_ff(design.resampler(48000, 44100))
    """

    _arguments: typing.ClassVar[tuple] = ("plan", "aligned", "streams")
    def __init__(self, plan: Plan, aligned: bool = False, *, streams: int = 1) -> None: ...
    def drift(self) -> float:
        """
        The setting of set_drift.
        """
    def flush(self: _kernel, out: NDArray[numpy.float32] | None = None) -> NDArray[numpy.float32]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def plan(self) -> Plan:
        """
        The latest plan.
        """
    def position(self) -> float:
        """
        The place of the next output, in input samples with their fraction.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.float32] | None = None
    ) -> NDArray[numpy.float32]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_drift(self, ppm: float) -> None:
        """
        Say how fast the input's clock runs, within the plan's drift_ppm. It counts from the next output, with no jump.
        """
    def set_plan(self, plan: Plan) -> None:
        """
        Change to another plan, from any thread. With other rates, the old filter's tail comes out first.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """

class resampler_cc(_kernel):
    """
    Change the sample rate by any ratio.

    y[m] = x(m / out_rate - delay() / in_rate), where x(t) is the input within the passband.
    `plan` is from design.resampler, with rates in Hz. So many `streams` share one clock.

    Example
    -------
    >>> running = kernel.resampler_cc(design.resampler(48000, 44100))
    """

    _arguments: typing.ClassVar[tuple] = ("plan", "aligned", "streams")
    def __init__(self, plan: Plan, aligned: bool = False, *, streams: int = 1) -> None: ...
    def drift(self) -> float:
        """
        The setting of set_drift.
        """
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def plan(self) -> Plan:
        """
        The latest plan.
        """
    def position(self) -> float:
        """
        The place of the next output, in input samples with their fraction.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_drift(self, ppm: float) -> None:
        """
        Say how fast the input's clock runs, within the plan's drift_ppm. It counts from the next output, with no jump.
        """
    def set_plan(self, plan: Plan) -> None:
        """
        Change to another plan, from any thread. With other rates, the old filter's tail comes out first.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """

class downconverter(_kernel):
    """
    Take one channel out of a radio's samples, as IQ at any rate.

    It resamples x[n] exp(-j 2 pi frequency n / in_rate) by `plan`, from design.resampler; real input
    is doubled, to keep amplitude. Rates and `frequency` are in Hz. `format` is the input's: cf32,
    ci16, ci8, cu8, rf32, ri16, ru16, ri8 or ru8. A value is (integer - offset) * scale; by default
    full scale is 1.

    With a `center`, `frequency` is a radio frequency, and by default the centre. So many `streams`
    share one oscillator and one clock.

    Example
    -------
    >>> running = kernel.downconverter(design.resampler(2.4e6, 48e3), 300e3, "cu8")
    """

    _arguments: typing.ClassVar[tuple] = (
        "plan",
        "frequency",
        "format",
        "scale",
        "offset",
        "aligned",
        "center",
        "streams",
    )
    def __init__(
        self,
        plan: Plan,
        frequency: float | None = 0.0,
        format: str = "cf32",
        scale: float | None = None,
        offset: float | None = None,
        aligned: bool = False,
        *,
        center: float | None = None,
        streams: int = 1,
    ) -> None: ...
    def center(self) -> float | None:
        """
        The radio frequency at the fast side's 0 Hz.
        """
    def drift(self) -> float:
        """
        The setting of set_drift.
        """
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def format(self) -> str:
        """
        The type of the samples on the fast side.
        """
    def frequency(self) -> float:
        """
        The channel's frequency in Hz.
        """
    def offset(self) -> float:
        """
        The number that stands for 0.
        """
    def plan(self) -> Plan:
        """
        The latest plan.
        """
    def position(self) -> float:
        """
        The place of the next output, in input samples with their fraction.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def scale(self) -> float:
        """
        The value of one step of that type.
        """
    def set_center(self, center: float | None) -> None:
        """
        Say that the radio has been retuned. The channel stays on its frequency.
        """
    def set_drift(self, ppm: float) -> None:
        """
        Say how fast the input's clock runs, within the plan's drift_ppm. It counts from the next output, with no jump.
        """
    def set_frequency(self, frequency: float, *, at: int | None = None) -> None:
        """
        Retune, in Hz, from any thread, with no jump in phase and no gap. `at` is the sample of the fast side at which to do it; several may wait.
        """
    def set_plan(self, plan: Plan) -> None:
        """
        Change to another plan, from any thread. With other rates, the old filter's tail comes out first.
        """
    def set_time(self, at: int, seconds: float, fraction: float = 0.0) -> None:
        """
        Give the time of sample `at` of the fast side, as an rx_time tag does.
        """
    def set_track(self, times: ArrayLike, shifts: ArrayLike, start: float | None = 0.0) -> None:
        """
        Add `shifts` in Hz to the frequency, on straight lines between `times` in seconds. `start` is the time of sample 0; None follows rx_time tags.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """

class upconverter(_kernel):
    """
    Raise IQ to a radio's rate and format, and place it off centre.

    It resamples by `plan`, from design.resampler, then multiplies output m by
    exp(+j 2 pi frequency m / out_rate). Rates and `frequency` are in Hz. `format` is the output's:
    cf32, ci16, ci8, cu8, or for the real part rf32, ri16, ru16, ri8 or ru8. An integer is
    value / scale + offset, rounded and saturated; by default full scale is 1.

    With a `center`, `frequency` is a radio frequency, and by default the centre. So many `streams`
    share one oscillator and one clock.

    Example
    -------
    >>> running = kernel.upconverter(design.resampler(48e3, 8e6), 250e3, "ci8")
    """

    _arguments: typing.ClassVar[tuple] = (
        "plan",
        "frequency",
        "format",
        "scale",
        "offset",
        "aligned",
        "center",
        "streams",
    )
    def __init__(
        self,
        plan: Plan,
        frequency: float | None = 0.0,
        format: str = "cf32",
        scale: float | None = None,
        offset: float | None = None,
        aligned: bool = False,
        *,
        center: float | None = None,
        streams: int = 1,
    ) -> None: ...
    def center(self) -> float | None:
        """
        The radio frequency at the fast side's 0 Hz.
        """
    def clipped(self) -> int:
        """
        The number of output samples that were saturated, since the start.
        """
    def drift(self) -> float:
        """
        The setting of set_drift.
        """
    def flush(self: _kernel, out: NDArray[typing.Any] | None = None) -> NDArray[typing.Any]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def format(self) -> str:
        """
        The type of the samples on the fast side.
        """
    def frequency(self) -> float:
        """
        The channel's frequency in Hz.
        """
    def offset(self) -> float:
        """
        The number that stands for 0.
        """
    def plan(self) -> Plan:
        """
        The latest plan.
        """
    def position(self) -> float:
        """
        The place of the next output, in input samples with their fraction.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[typing.Any] | None = None
    ) -> NDArray[typing.Any]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def scale(self) -> float:
        """
        The value of one step of that type.
        """
    def set_center(self, center: float | None) -> None:
        """
        Say that the radio has been retuned. The channel stays on its frequency.
        """
    def set_drift(self, ppm: float) -> None:
        """
        Say how fast the input's clock runs, within the plan's drift_ppm. It counts from the next output, with no jump.
        """
    def set_frequency(self, frequency: float, *, at: int | None = None) -> None:
        """
        Retune, in Hz, from any thread, with no jump in phase and no gap. `at` is the sample of the fast side at which to do it; several may wait.
        """
    def set_plan(self, plan: Plan) -> None:
        """
        Change to another plan, from any thread. With other rates, the old filter's tail comes out first.
        """
    def set_time(self, at: int, seconds: float, fraction: float = 0.0) -> None:
        """
        Give the time of sample `at` of the fast side, as an rx_time tag does.
        """
    def set_track(self, times: ArrayLike, shifts: ArrayLike, start: float | None = 0.0) -> None:
        """
        Add `shifts` in Hz to the frequency, on straight lines between `times` in seconds. `start` is the time of sample 0; None follows rx_time tags.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """

class band_split_ff(_kernel):
    """
    Split a signal at a quarter of its rate into two at half the rate, low and high.

    low[m] = (h * x)[2m], and high likewise with the complement of h. `taps` are a half-band's,
    those of design.minimum_phase, or an all-pass pair.

    Example
    -------
    >>> running = kernel.band_split_ff(design.minimum_phase(passband=0.2, attenuation_db=80))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike | AllpassPair, aligned: bool = False) -> None: ...
    def flush(
        self: _kernel, out: tuple[NDArray[numpy.float32], NDArray[numpy.float32]] | None = None
    ) -> tuple[NDArray[numpy.float32], NDArray[numpy.float32]]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel,
        x: ArrayLike,
        out: tuple[NDArray[numpy.float32], NDArray[numpy.float32]] | None = None,
    ) -> tuple[NDArray[numpy.float32], NDArray[numpy.float32]]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The low-pass taps, or the all-pass pair.
        """

class band_split_cc(_kernel):
    """
    Split a signal at a quarter of its rate into two at half the rate, low and high.

    low[m] = (h * x)[2m], and high likewise with the complement of h. `taps` are a half-band's,
    those of design.minimum_phase, or an all-pass pair.

    Example
    -------
    >>> running = kernel.band_split_cc(design.minimum_phase(passband=0.2, attenuation_db=80))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike | AllpassPair, aligned: bool = False) -> None: ...
    def flush(
        self: _kernel, out: tuple[NDArray[numpy.complex64], NDArray[numpy.complex64]] | None = None
    ) -> tuple[NDArray[numpy.complex64], NDArray[numpy.complex64]]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel,
        x: ArrayLike,
        out: tuple[NDArray[numpy.complex64], NDArray[numpy.complex64]] | None = None,
    ) -> tuple[NDArray[numpy.complex64], NDArray[numpy.complex64]]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The low-pass taps, or the all-pass pair.
        """

class band_merge_ff(_kernel):
    """
    Join the two bands that band_split made with the same taps.

    With minimum-phase taps the two together give y[n] = x[n - (len(taps) - 1)]. With an all-pass pair
    they are an all-pass, and with half-band taps a delay outside the transition band.

    Example
    -------
    >>> running = kernel.band_merge_ff(design.minimum_phase(passband=0.2, attenuation_db=80))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike | AllpassPair, aligned: bool = False) -> None: ...
    def flush(self: _kernel, out: NDArray[numpy.float32] | None = None) -> NDArray[numpy.float32]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, low: ArrayLike, high: ArrayLike, out: NDArray[numpy.float32] | None = None
    ) -> NDArray[numpy.float32]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The low-pass taps, or the all-pass pair.
        """

class band_merge_cc(_kernel):
    """
    Join the two bands that band_split made with the same taps.

    With minimum-phase taps the two together give y[n] = x[n - (len(taps) - 1)]. With an all-pass pair
    they are an all-pass, and with half-band taps a delay outside the transition band.

    Example
    -------
    >>> running = kernel.band_merge_cc(design.minimum_phase(passband=0.2, attenuation_db=80))
    """

    _arguments: typing.ClassVar[tuple] = ("taps", "aligned")
    def __init__(self, taps: ArrayLike | AllpassPair, aligned: bool = False) -> None: ...
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def process(
        self: _kernel, low: ArrayLike, high: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def set_taps(self, taps: ArrayLike | AllpassPair) -> None:
        """
        Change the taps, to any length, from any thread. Bad ones raise ValueError and change nothing.
        """
    def taps(self) -> typing.Any:
        """
        The low-pass taps, or the all-pass pair.
        """

class iq_corrector_cc(_kernel):
    """
    Remove the mirror image that a mismatch of I and Q makes: y = x + w * conj(x).

    It learns w blindly over about `averaging` samples, and keeps the wanted signal's level. An odd
    `ntaps` above 1 also corrects a mismatch that varies with frequency, and delays by (ntaps - 1) / 2.
    `remove_dc` takes out the offset at 0 Hz.

    Example
    -------
    >>> running = kernel.iq_corrector_cc(ntaps=15)
    """

    _arguments: typing.ClassVar[tuple] = ("averaging", "ntaps", "remove_dc")
    def __init__(
        self, averaging: float = 1048576.0, ntaps: int = 1, remove_dc: bool = True
    ) -> None: ...
    def averaging(self) -> float:
        """
        The samples that it learns over.
        """
    def flush(
        self: _kernel, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        End the stream, and start afresh. Return the outputs still owed if the filter is aligned, and else its whole tail.
        """
    def imbalance(self) -> tuple[float, float]:
        """
        (gain_error_db, phase_error_deg) of the input, as the probe defines them.
        """
    def learning(self) -> bool:
        """
        Whether it is learning.
        """
    def ntaps(self) -> int:
        """
        The length of w.
        """
    def process(
        self: _kernel, x: ArrayLike, out: NDArray[numpy.complex64] | None = None
    ) -> NDArray[numpy.complex64]:
        """
        Filter the next samples of the stream. With `out`, return the part of it that was filled.
        """
    def remove_dc(self) -> bool:
        """
        Whether the offset is taken out.
        """
    def set_imbalance(self, gain_error_db: float, phase_error_deg: float) -> None:
        """
        Correct just this imbalance, and stop learning.
        """
    def set_learning(self, learning: bool) -> None:
        """
        Hold the correction as it is, or go on learning.
        """

class channel_bank:
    """
    Take many channels out of a radio's samples at once.

    Output k has the mask, level, timing and phase of downconverter(plans[k], frequencies[k]), with
    delay(k) as its delay. `plans` is one plan, or one for each channel, from design.channel. A frequency
    of None is an idle channel. `format`, `scale`, `offset` and `center` are as for the downconverter.
    An output waits at most `latency` seconds of input beyond its delay.

    Example
    -------
    >>> running = kernel.channel_bank(design.channel(2.4e6, 24e3, 12.5e3), [-25e3, 0, None])
    """

    _arguments: typing.ClassVar[tuple] = (
        "plans",
        "frequencies",
        "format",
        "scale",
        "offset",
        "center",
        "latency",
        "aligned",
    )
    def __init__(
        self,
        plans: Plan | typing.Iterable[Plan],
        frequencies: typing.Iterable[float | None],
        format: str = "cf32",
        scale: float | None = None,
        offset: float | None = None,
        *,
        center: float | None = None,
        latency: float = 0.005,
        aligned: bool = False,
    ) -> None: ...
    def __repr__(self) -> str: ...
    def aligned(self) -> bool:
        """
        Whether the delays are taken out.
        """
    def center(self) -> float | None:
        """
        The radio frequency at the input's 0 Hz.
        """
    def channels(self) -> int:
        """
        The number of channels, idle ones too.
        """
    def delay(self, channel: int) -> float:
        """
        A channel's group delay in input samples. If aligned, what remains of it.
        """
    def flush(self) -> list[NDArray[numpy.complex64]]:
        """
        End the stream, and start afresh. Return the outputs still owed if the bank is aligned, and else the whole tails.
        """
    def format(self) -> str:
        """
        The type of the input.
        """
    def frequencies(self) -> list[float | None]:
        """
        The frequency of each channel.
        """
    def frequency(self, channel: int) -> float | None:
        """
        A channel's frequency in Hz, or None if it is idle.
        """
    def hop(self) -> int:
        """
        The inputs between two shared transforms, or 0 if there are none.
        """
    def latency(self) -> float:
        """
        The most seconds that an output waits beyond its delay.
        """
    def offset(self) -> float:
        """
        The number that stands for 0.
        """
    def plan(self, channel: int) -> Plan:
        """
        The latest plan of a channel.
        """
    def plans(self) -> list[Plan]:
        """
        The latest plan of each channel.
        """
    def process(self, x: ArrayLike) -> list[NDArray[numpy.complex64]]:
        """
        Filter the next samples of the stream. Return an array for each channel.
        """
    def reset(self) -> None:
        """
        Start a new stream from zero history.
        """
    def scale(self) -> float:
        """
        The value of one step of that type.
        """
    def set_center(self, center: float | None) -> None:
        """
        Say that the radio has been retuned. The channels stay on their frequencies.
        """
    def set_frequency(self, channel: int, frequency: float | None) -> None:
        """
        Start or retune a channel, from any thread, or stop it with None.
        """
    def set_plan(self, channel: int, plan: Plan) -> None:
        """
        Reshape a channel, from any thread. Its new filter starts from silence.
        """

class clock_bridge_ff:
    """
    Resample between a source and a sink that each have their own clock.

    It keeps `latency` seconds of input in hand, and steers `plan` to hold that. The plan needs a
    drift_ppm above the difference of the clocks. It gives silence until it has enough input, and again
    after the source stalls.

    Example
    -------
    >>> running = kernel.clock_bridge_ff(design.resampler(48000, 44100, drift_ppm=1000))
    """

    _arguments: typing.ClassVar[tuple] = ("plan", "latency", "streams")
    def __init__(self, plan: Plan, latency: float = 0.05, streams: int = 1) -> None: ...
    def __repr__(self) -> str: ...
    def delay(self) -> float:
        """
        The filter's delay and the latency, in input samples.
        """
    def drift(self) -> float:
        """
        Its estimate of how fast the input's clock runs, in ppm.
        """
    def latency(self) -> float:
        """
        The seconds of input that it keeps in hand.
        """
    def overruns(self) -> int:
        """
        How often it has had to drop input.
        """
    def plan(self) -> Plan:
        """
        The plan.
        """
    def read(self, count: int, now: float) -> NDArray[numpy.float32]:
        """
        Return the `count` samples that the sink asks for at `now`.
        """
    def reset(self) -> None:
        """
        Start afresh.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """
    def underruns(self) -> int:
        """
        How often it has run out of input.
        """
    def write(self, x: ArrayLike, now: float) -> None:
        """
        Take the samples that the source gave at `now`, in seconds on any steady clock.
        """

class clock_bridge_cc:
    """
    Resample between a source and a sink that each have their own clock.

    It keeps `latency` seconds of input in hand, and steers `plan` to hold that. The plan needs a
    drift_ppm above the difference of the clocks. It gives silence until it has enough input, and again
    after the source stalls.

    Example
    -------
    >>> running = kernel.clock_bridge_cc(design.resampler(48000, 44100, drift_ppm=1000))
    """

    _arguments: typing.ClassVar[tuple] = ("plan", "latency", "streams")
    def __init__(self, plan: Plan, latency: float = 0.05, streams: int = 1) -> None: ...
    def __repr__(self) -> str: ...
    def delay(self) -> float:
        """
        The filter's delay and the latency, in input samples.
        """
    def drift(self) -> float:
        """
        Its estimate of how fast the input's clock runs, in ppm.
        """
    def latency(self) -> float:
        """
        The seconds of input that it keeps in hand.
        """
    def overruns(self) -> int:
        """
        How often it has had to drop input.
        """
    def plan(self) -> Plan:
        """
        The plan.
        """
    def read(self, count: int, now: float) -> NDArray[numpy.complex64]:
        """
        Return the `count` samples that the sink asks for at `now`.
        """
    def reset(self) -> None:
        """
        Start afresh.
        """
    def streams(self) -> int:
        """
        The number of inputs, and of outputs.
        """
    def underruns(self) -> int:
        """
        How often it has run out of input.
        """
    def write(self, x: ArrayLike, now: float) -> None:
        """
        Take the samples that the source gave at `now`, in seconds on any steady clock.
        """

class image_probe_c:
    """
    Measure how far a tone's mirror image is below the tone.

    attenuation_db = 10 log10(P(f) / P(-f)), from `averages` spectra of `fft_size` bins. `samp_rate`
    and `frequency` are in Hz; without a frequency it takes the strongest tone.

    Example
    -------
    >>> running = kernel.image_probe_c(48000, frequency=1000)
    """
    def __init__(
        self,
        samp_rate: float = 1.0,
        fft_size: int = 4096,
        averages: int = 16,
        frequency: float | None = None,
    ) -> None: ...
    def __repr__(self) -> str: ...
    def attenuation_db(self) -> float:
        """
        The latest figure, NaN until there is one.
        """
    def flush(self) -> None:
        """
        End the stream. If it was too short for a measurement, make one from what there is.
        """
    def measurement(self) -> dict[str, typing.Any]:
        """
        The latest measurement, as a dict.
        """
    def process(self, x: ArrayLike) -> None:
        """
        Take the next samples of the stream.
        """
    def reset(self) -> None:
        """
        Forget the average.
        """
    def set_frequency(self, frequency: float | None) -> None:
        """
        Measure this tone, or with None the strongest.
        """
    def spectrum(self) -> tuple[NDArray[numpy.float64], NDArray[numpy.float64]]:
        """
        (frequencies, attenuation_db) over the positive half.
        """
    def tune(self, samp_rate: float, frequency: float | None = None) -> None:
        """
        Change the sample rate and the wanted frequency together.
        """

def _set_target(name: str) -> None: ...
def _target() -> str: ...
def target() -> str:
    """
    The instruction set in use; GR_HALFBAND_SIMD selects one.
    """

def targets() -> list[str]:
    """
    The instruction sets usable here, fastest first.
    """
