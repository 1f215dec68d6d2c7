"""The filters that work on int16 as hardware would."""

from __future__ import annotations

import fields as shared
from templates import Block, Field, stream

_EXACT = " Each output is the exact sum, plus a half, shifted right and saturated to int16."
_ROUNDED = " It holds for the rounded taps; rounding the output to int16 adds its own noise."
_GAIN = (
    f"1 for a specification.{shared.PRESET_GAINS}, and they keep them. A file's integers get the "
    "shift that brings theirs nearest 1."
)
_INPUTS = [stream("short"), shared.TAPS_PORT]

_FRACTION_BITS = Field(
    "fraction_bits",
    "Fraction Bits",
    "int",
    "17",
    "Designed taps, and those of a file that does not hold usable integers, are rounded to this "
    "many bits after the binary point, from 1 to 30.",
    modes=("spec", "file"),
)
_SHIFT = Field(
    "shift",
    "Shift",
    "int",
    "5",
    "Each sum is divided by 2 to this power, from 0 to 52.",
    modes=("taps",),
)


def _taps_note(kept: str) -> dict[str, str]:
    text = f"New integers as a vector or a PDU, for the {kept} that the block has."
    return {shared.TAPS_NOTE: text + shared.OLD_ONES_STAY}


DECIMATOR = Block(
    "bit_true_decimator",
    "Bit-true Decimator",
    "Bit-true",
    "Halves the rate of int16 samples exactly as hardware would." + _EXACT,
    "*integer_halfband",
    [
        shared.MODE,
        shared.INPUT_RATE,
        shared.PASSBAND.but(
            help="Frequencies from 0 Hz up to this are kept free of aliases. It must be below a "
            "quarter of the input rate."
        ),
        shared.ATTENUATION.but(help=shared.NO_ALIASES + _ROUNDED),
        shared.PRESET,
        shared.FILE.but(
            help="Half-band integers, which run as they are, or any other half-band or Hilbert "
            "taps, which are rounded." + shared.ANY_FORMAT
        ),
        _FRACTION_BITS,
        shared.TAPS.but(
            default="[-1, 0, 9, 16, 9, 0, -1]", help="Half-band integers, zeros included."
        ),
        _SHIFT,
        *shared.timing(""),
        *shared.INPUT_BUFFER,
        *shared.readouts(),
    ],
    {
        **_taps_note("shift"),
        "Gain": _GAIN,
        "Delay": "(N - 1) / 2 input samples for N taps.",
        "Tags": shared.TAGS,
        **shared.RETUNES,
    },
    _INPUTS,
    [stream("short")],
    constructor="decimator_ss",
    figures="lowered",
)

ANALYTIC = Block(
    "bit_true_analytic",
    "Bit-true Analytic Signal (Hilbert)",
    "Bit-true",
    "A Hilbert transformer with its matching delay, on int16 samples exactly as hardware would "
    "run it." + _EXACT,
    "*integer_hilbert",
    [
        shared.MODE,
        shared.SAMPLE_RATE,
        shared.EDGE,
        shared.ATTENUATION.but(help=shared.NO_IMAGES + _ROUNDED),
        shared.hilbert_preset(" Each comes with its centre gain."),
        shared.FILE.but(
            help="Hilbert or half-band integers, which are not rounded again, or other taps of "
            "those kinds, which are rounded. Positive frequencies are kept whatever their sign."
            + shared.ANY_FORMAT
        ),
        _FRACTION_BITS,
        shared.TAPS.but(
            default="[-1, 0, -9, 0, 9, 0, 1]",
            help="Hilbert integers of odd length, zeros included.",
        ),
        Field(
            "center",
            "Centre",
            "int",
            "16",
            "The integer that multiplies the delayed input, to match the gain of the taps.",
            modes=("taps",),
        ),
        _SHIFT.but(default="4"),
        *shared.timing(""),
        *shared.readouts("rate"),
    ],
    {
        "Outputs i and q": "The delayed input and its Hilbert transform.",
        **_taps_note("centre and shift"),
        "Gain": _GAIN,
        "Delay": "(N - 1) / 2 samples for N taps, at both outputs.",
        "Tags": "They move with their samples, to both outputs.",
        **shared.RETUNES,
    },
    _INPUTS,
    [stream("short", label="i"), stream("short", label="q")],
    constructor="analytic_ss",
    figures="one_sided",
)

BLOCKS = [DECIMATOR, ANALYTIC]
