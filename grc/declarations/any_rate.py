"""The blocks that run a plan: the resampler, the downconverter and the upconverter."""

from __future__ import annotations

import fields as shared
from templates import Block, Field, messages, stream

# GRC joins a pair of integers to its own type, or to a short or byte port with a length of 2.
_FORMATS = {
    "cf32": ("Complex", "complex"),
    "ci16": ("Complex Int16", "sc16"),
    "ci8": ("Complex Int8 (HackRF)", "sc8"),
    "cu8": ("Complex Unsigned 8 (RTL-SDR)", "sc8"),
    "rf32": ("Float", "float"),
    "ri16": ("Short", "short"),
    "ru16": ("Unsigned Short", "short"),
    "ri8": ("Byte", "byte"),
    "ru8": ("Unsigned Byte", "byte"),
}
_FORMAT = shared.COMPLEX_OR_FLOAT.but(
    help="The samples on the radio's side. Integers are converted here, which is faster than a "
    "block of their own. For complex integers, set a File Source or Sink to Short or Byte with a "
    "Vector Length of 2.",
    options={name: label for name, (label, _) in _FORMATS.items()},
    attributes={"port": [port for _, port in _FORMATS.values()]},
    goes="format",
)
_SCALE = Field(
    "scale",
    "Scale",
    "real",
    help="A value is (integer - Offset) * Scale; use 1 / 2048 for 12 bits." + shared.FIXED,
    when="type not in ('cf32', 'rf32')",
    automatic="a full scale of 1",
    goes="scale",
)
_OFFSET = _SCALE.but(
    id="offset",
    label="Offset",
    help="The integer that stands for zero. Try 127.4 for an RTL-SDR." + shared.FIXED,
    automatic="the middle of the range",
    goes="offset",
)

_MASK = [
    shared.PASSBAND.but(
        help="Frequencies up to this, on each side of the channel's centre, are kept within "
        "0.01 dB, so it is half the bandwidth. It must be below half the lower rate."
    ),
    Field(
        "stopband",
        "Stopband Edge (Hz)",
        "real",
        help="Everything further than this from the centre is removed. Half the lower rate or less "
        "makes a channel filter with no aliases at all.",
        automatic="the lower rate less the passband edge, which keeps aliases out of the passband "
        "only",
    ),
    shared.ATTENUATION.but(
        help="How far down the stop band, aliases and images are." + shared.FLOAT32_BOUND
    ),
    shared.PHASE,
]


def _planned(
    name: str, label: str, summary: str, out_rate: str, kind: Field, *tuning: Field
) -> Block:
    rates = [
        shared.INPUT_RATE.but(help=shared.INPUT_RATE.help + shared.FIXED),
        Field(
            "out_rate",
            "Output Rate (Hz)",
            "real",
            out_rate,
            "Any rate within a factor of a million of the input's." + shared.FIXED,
        ),
    ]
    fields = [
        kind,
        *rates,
        *tuning,
        *_MASK,
        *([_SCALE, _OFFSET] if tuning else []),
        *shared.timing("phase == 'linear'"),
        *([] if name == "upconverter" else shared.INPUT_BUFFER),
        *shared.readouts("rate", "gain"),
    ]
    notes = {
        "Gain": "1 in the passband: a tone keeps its amplitude, whether it is real or complex.",
        "Delay": "The canvas shows it. A wider gap between the two edges makes it shorter.",
        "Tags": shared.TAGS,
        **shared.RETUNES,
    }
    ports = [stream(shared.CHOSEN_TYPE)]
    return Block(
        name,
        label,
        "Resamplers",
        summary,
        "plan_for",
        # These blocks have no other source of taps than a specification.
        [each.but(modes=(), measures=False) for each in fields],
        notes,
        ports,
        ports,
        figures="planned",
        setter="set_plan",
    )


def _converter(name: str, label: str, summary: str, *, up: bool) -> Block:
    side = "output" if up else "input"
    frequency = Field(
        "frequency",
        "Frequency (Hz)",
        "real",
        "0",
        f"Where the channel's centre lies in the {side}, counted from the {side}'s 0 Hz; negative "
        "too. A variable retunes it with no gap and no jump in phase.",
        goes="frequency",
        setter="set_frequency",
    )
    out_rate = "4 * samp_rate" if up else "samp_rate / 4"
    kind = _FORMAT.but(label=f"{side.title()} Type")
    block = _planned(name, label, summary, out_rate, kind, frequency)
    notes = {
        "Input freq (messages, optional)": "A new frequency: a number, a pair with any name, or a "
        "dictionary with the key freq. A wrong one is logged and the old one stays.",
        **block.notes,
        "Tags": shared.TAGS + " So is rx_freq, which also marks each retune.",
    }
    radio, channel = stream(shared.CHOSEN_TYPE), stream("complex")
    return block.but(
        category="Channels",
        notes=notes,
        inputs=[channel if up else radio, messages("freq")],
        outputs=[radio if up else channel],
    )


BLOCKS = [
    _converter(
        "downconverter",
        "Downconverter (DDC, Xlating)",
        "Takes one channel out of a radio's samples, and gives it as IQ at any rate. It does the "
        "work of a Frequency Xlating FIR Filter and a resampler, and designs its own filters.",
        up=False,
    ),
    _converter(
        "upconverter",
        "Upconverter (DUC)",
        "Raises IQ to a radio's rate and sample type, and places it at any frequency. Integers are "
        "rounded, and limited to their range.",
        up=True,
    ),
    _planned(
        "resampler",
        "Any-rate Resampler",
        "Changes the rate by any ratio, such as 48000 to 44100. It designs its own filters.",
        "samp_rate / 4",
        shared.COMPLEX_OR_FLOAT,
    ).but(constructor="resampler_${type}"),
]
