"""The blocks that are made of half-band stages alone, and variables for their taps."""

from __future__ import annotations

import fields as shared
from templates import TO_CONSTRUCTOR, Block, Field, Variable, stream

_IQ_GAIN = "1, so a real tone of amplitude 1 and a complex tone of amplitude 1 correspond."
_BAND = "Frequencies up to this, on each side of 0 Hz,"
_NO_IMAGES = "How far down the images of the passband are."
_NEARER = ", and the nearer it is, the longer the filter."
_HIGHER_RATE = shared.SAMPLE_RATE.but(
    help="The higher rate: a decimator's input or an interpolator's output."
)

_FACTOR = Field(
    "factor",
    "Decimation",
    "int",
    "2",
    "A power of two, up to 65536. Each factor of 2 is a stage, and a preset or a file is used for "
    "every stage." + shared.FIXED,
    modes=("spec", "preset", "file"),
)
_STAGES = shared.TAPS.but(
    default="[-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]",
    help="Half-band taps, zeros included, for a factor of 2; or a list of stages, from the highest "
    "rate to the lowest, for a factor of 2 each. The Half-band Taps and Half-band Cascade Taps "
    "variables make them.",
)
_INVERT = Field(
    "invert",
    "Invert Spectrum",
    "bool",
    "False",
    "Conjugates the output, for a signal that was sampled in an even Nyquist zone or mixed down "
    "from above.",
    shared.YES_OR_NO,
    on_canvas="invert",
    goes=TO_CONSTRUCTOR,
    setter="set_invert",
)
_SCALE = Field(
    "scale",
    "Scale",
    "real",
    "1 / 32768",
    "Samples are taken as (x - offset) * scale. The default brings full scale to 1; use 1 / 2048 "
    "for 12 bits.",
    when="type == 'sc'",
    on_canvas="False",
    goes=TO_CONSTRUCTOR,
    setter="set_scale",
)
_OFFSET = Field(
    "offset",
    "Offset",
    "real",
    "0",
    "The code for zero, such as 2048 for an unsigned 12-bit converter.",
    when="type == 'sc'",
    on_canvas="False",
    goes=TO_CONSTRUCTOR,
    setter="set_offset",
)


def _cascade(
    name: str, label: str, summary: str, *, up: bool, rate: str, passband: str, attenuation: str
) -> Block:
    delay = (
        "(N - 1) / 4 input samples for N taps. Each stage at a higher rate counts half as much as "
        if up
        else "(N - 1) / 2 input samples for N taps. Each later stage counts twice as much as "
    )
    fields = [
        shared.COMPLEX_OR_FLOAT,
        shared.MODE,
        _FACTOR.but(label="Interpolation") if up else _FACTOR,
        shared.INPUT_RATE.but(help=rate),
        shared.PASSBAND.but(help=passband),
        shared.ATTENUATION.but(help=attenuation + shared.FLOAT32_BOUND),
        shared.ANY_PHASE,
        shared.PRESET,
        shared.UNIT_GAIN,
        shared.FILE,
        _STAGES,
        *shared.timing(),
        *([] if up else shared.INPUT_BUFFER),
        *shared.readouts(),
    ]
    notes = {
        shared.TAPS_NOTE: "New taps as a vector or a PDU, or a list of as many stages as the block "
        "has." + shared.OLD_ONES_STAY,
        "Gain": "1 in the passband.",
        "Delay": delay + "the one before it.",
        "Tags": shared.TAGS,
        **shared.RETUNES,
    }
    return Block(
        name,
        label,
        "Resamplers",
        summary,
        "interpolator_stages" if up else "decimator_stages",
        fields,
        notes,
        [stream(shared.CHOSEN_TYPE), shared.TAPS_PORT],
        [stream(shared.CHOSEN_TYPE)],
        constructor=f"{name}_${{type}}",
        figures="raised" if up else "lowered",
    )


DECIMATOR = _cascade(
    "decimator",
    "Half-band Decimator",
    "Lowers the sample rate by a power of two. Aliases fall between the passband and half the "
    "output rate; for none at all, or for another ratio, use the Any-rate Resampler.",
    up=False,
    rate=shared.INPUT_RATE.help,
    passband=f"{_BAND} are kept free of aliases. It must be below half the output rate{_NEARER}",
    attenuation=shared.NO_ALIASES,
)
INTERPOLATOR = _cascade(
    "interpolator",
    "Half-band Interpolator",
    "Raises the sample rate by a power of two.",
    up=True,
    rate="The sample rate at the input, which is the lower one.",
    passband=f"{_BAND} are kept. It must be below half the input rate{_NEARER}",
    attenuation=_NO_IMAGES,
)


def _converter(block: Block, moves: tuple[str, str], *arguments: Field) -> Block:
    """Return it without a type selector, and with `arguments` after the source of its taps."""
    tags = (
        f"{shared.TAGS} Once rx_rate is known, rx_freq moves {moves[0]} by a quarter of the real "
        f"rate, or {moves[1]} if the spectrum is inverted."
    )
    end = block.fields.index(_STAGES) + 1
    return block.but(
        category="Real and IQ",
        fields=[*block.fields[1:end], *arguments, *block.fields[end:]],
        notes={**block.notes, "Gain": _IQ_GAIN, "Tags": tags},
    )


_FROM_REAL = _converter(
    _cascade(
        "real_to_iq",
        "Real to IQ",
        "Turns real samples into IQ at a lower rate. A quarter of the input rate moves to 0 Hz. "
        "For any other frequency, use the Downconverter.",
        up=False,
        rate="The real sample rate.",
        passband="Frequencies this far on each side of a quarter of the input rate are kept, so it "
        "is half the bandwidth. It must be below half the output rate.",
        attenuation="How far down the images and aliases in the passband are.",
    ),
    ("up", "down"),
    _INVERT,
    _SCALE,
    _OFFSET,
)
REAL_TO_IQ = _FROM_REAL.but(
    fields=[shared.type_selector("Input Type", fc="float", sc="short"), *_FROM_REAL.fields],
    outputs=[stream("complex")],
)
IQ_TO_REAL = _converter(
    _cascade(
        "iq_to_real",
        "IQ to Real",
        "Turns IQ into real samples at a higher rate. 0 Hz moves to a quarter of the output rate. "
        "When both are aligned, it undoes Real to IQ.",
        up=True,
        rate="The IQ sample rate, which is the lower one.",
        passband="Frequencies this far on each side of 0 Hz are kept, so it is half the bandwidth. "
        "It must be below half the input rate.",
        attenuation=_NO_IMAGES,
    ),
    ("down", "up"),
    _INVERT.but(help="Conjugates the input, which turns the band over."),
).but(
    constructor="iq_to_real_cf",
    inputs=[stream("complex"), shared.TAPS_PORT],
    outputs=[stream("float")],
)


def _two_bands(block: Block, name: str, label: str, summary: str, helper: str, rate: str) -> Block:
    """Return a block with the fields of one stage of `block`."""
    own = {
        "samp_rate": shared.INPUT_RATE.but(default=rate),
        "passband": shared.PASSBAND.but(
            help="The low band is clean up to here, and the high band from this far below half the "
            "higher rate. It must be below a quarter of that rate."
        ),
        "attenuation_db": shared.ATTENUATION.but(help="How far down each band is in the other."),
        "phase": shared.ANY_PHASE.but(
            help="With Minimum Phase, a split and a merge give back the very signal, delayed. With "
            "all-pass pairs they keep every level but not the phase. With linear phase they lose "
            "part of what lies between the bands."
        ),
        "taps": _STAGES.but(help="Half-band taps, minimum-phase taps or an all-pass pair."),
    }
    return block.but(
        name=name,
        label=label,
        category="Two Bands",
        summary=summary,
        helper=helper,
        fields=[own.get(each.id, each) for each in block.fields if each.id != "factor"],
        notes={
            **block.notes,
            **shared.NEW_TAPS,
            "Delay": "(N - 1) / 2 samples at the higher rate, for N linear-phase taps.",
        },
        constructor=f"{name}_${{type}}",
    )


_BANDS = [stream(shared.CHOSEN_TYPE, label=label) for label in ("low", "high")]
_SPLIT = _two_bands(
    DECIMATOR,
    "band_split",
    "Band Split",
    "Splits a signal at a quarter of its rate into a low band and a high band, each at half the "
    "rate. The high band comes out folded down, as an alias would.",
    "split_taps",
    "samp_rate",
).but(outputs=_BANDS)
_MERGE = _two_bands(
    INTERPOLATOR,
    "band_merge",
    "Band Merge",
    "Joins the two bands of a Band Split. Give it the same settings, but half the input rate.",
    "merge_taps",
    "samp_rate / 2",
).but(inputs=[*_BANDS, shared.TAPS_PORT])

_VARIABLE_FIELDS = [shared.ANY_PHASE, shared.PRESET, shared.FILE, *shared.readouts("rate", "gain")]

LOWPASS_TAPS = Variable(
    "taps_lowpass",
    "Half-band Taps",
    "Taps",
    "A variable that holds half-band low-pass taps, for the Taps field of the decimators, "
    "interpolators and real/IQ converters, or of GNU Radio's FIR and FFT filters. Those take no "
    "all-pass pair.",
    "lowpass_taps_for",
    [
        shared.MODE_OF_VARIABLE,
        Field(
            "gain",
            "Gain",
            "real",
            "1",
            "The passband gain, for the presets too. Leave it at 1, except for a stock "
            "interpolating filter, which needs 2.",
            on_canvas="gain != 1",
        ),
        _HIGHER_RATE,
        shared.PASSBAND.but(
            help="It must be below a quarter of the sample rate. The stop band starts this far "
            "below half the rate."
        ),
        shared.ATTENUATION.but(help="The least attenuation in the stop band."),
        *_VARIABLE_FIELDS,
    ],
    {"Delay": "(N - 1) / 2 samples for N taps, at the higher rate.", **shared.REDESIGNS},
    figures="lowered",
)

CASCADE_TAPS = Variable(
    "taps_cascade",
    "Half-band Cascade Taps",
    "Taps",
    "A variable that holds a list of half-band stages, from the highest rate to the lowest. One "
    "list serves a decimator and an interpolator. For GNU Radio's filters, index it: stages[0], "
    "stages[1] and so on.",
    "cascade_taps_for",
    [
        shared.MODE_OF_VARIABLE,
        Field(
            "factor",
            "Factor",
            "int",
            "4",
            "The rate change: a power of two, up to 65536. A preset or a file is used for every "
            "stage." + shared.FIXED,
        ),
        _HIGHER_RATE,
        shared.PASSBAND.but(help="It must be below half the lower rate."),
        shared.ATTENUATION.but(help=shared.NO_ALIASES),
        *_VARIABLE_FIELDS,
    ],
    {
        "Gain": "1 in each stage, for the presets too.",
        "Delay": "(N - 1) / 2 samples for a stage of N taps, at that stage's higher rate.",
        **shared.REDESIGNS,
    },
    figures="lowered",
)

BLOCKS = [
    DECIMATOR,
    INTERPOLATOR,
    REAL_TO_IQ,
    IQ_TO_REAL,
    _SPLIT,
    _MERGE,
    LOWPASS_TAPS,
    CASCADE_TAPS,
]
