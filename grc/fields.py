"""The fields and the help that several blocks share."""

from __future__ import annotations

from templates import NOWHERE, TO_SETTER, Field, messages

SPEC = ("spec",)
FLOAT32_BOUND = " Float32 arithmetic bounds it near 140 dB."
ANY_FORMAT = " The format (.coe, .csv, .json, a C array and others) is found from the content."
PRESET_GAINS = " The presets' published gains are 1, 0.875, 0.624 and 0.617"
TAGS = "They move with their samples; rx_rate and rx_time are corrected."
FIXED = " It cannot change while running."
USUAL_PASSBAND = "0.4 of the lower rate"
NO_ALIASES = "How far down everything is that would alias into the passband."
NO_IMAGES = "How far the negative-frequency image of any tone in the band is below the tone."
OLD_ONES_STAY = " Wrong ones are logged and the old ones stay."
YES_OR_NO = {"False": "No", "True": "Yes"}

TAPS_PORT = messages("taps")
TAPS_NOTE = "Input taps (messages, optional)"
NEW_TAPS = {TAPS_NOTE: "New taps as a vector or a PDU." + OLD_ONES_STAY}
RETUNES = {
    "While running": "A variable retunes the block. An impossible value is logged and the old "
    "taps stay."
}
REDESIGNS = {
    "While running": "A variable redesigns the taps. An impossible value is logged and the old "
    "taps stay."
}

_SOURCES = {"spec": "Specification", "preset": "Multiplierless Preset", "file": "Tap File"}
MODE = Field(
    "mode",
    "Taps From",
    "enum",
    "spec",
    "A specification, from which the filter is designed; a multiplierless preset; a tap file; or "
    "a Python expression.",
    {**_SOURCES, "taps": "Taps Expression"},
    on_canvas="mode != 'spec'",
)
MODE_OF_VARIABLE = MODE.but(
    options=_SOURCES,
    help="A specification, from which the filter is designed; a multiplierless preset; or a tap "
    "file.",
)
INPUT_RATE = Field(
    "samp_rate",
    "Input Rate (Hz)",
    "real",
    "samp_rate",
    "The sample rate at the input.",
    modes=SPEC,
    measures=True,
)
SAMPLE_RATE = INPUT_RATE.but(label="Sample Rate (Hz)", help="The rate at the input and the output.")
PASSBAND = Field(
    "passband", "Passband Edge (Hz)", "real", modes=SPEC, measures=True, automatic=USUAL_PASSBAND
)
EDGE = Field(
    "edge",
    "Band Edge (Hz)",
    "real",
    None,
    "The band runs from here to this far below half the sample rate. It must be below a quarter of "
    "the rate; halving it about doubles the length.",
    modes=SPEC,
    measures=True,
    automatic="0.02 of the sample rate",
)
ATTENUATION = Field("attenuation_db", "Attenuation (dB)", "real", "80", modes=SPEC)
PRESET = Field(
    "preset",
    "Preset",
    "enum",
    "15",
    "Robertson's 3, 7, 11 and 15 taps hold 50 dB for a passband edge of 0.017, 0.078, 0.12 and "
    "0.149 of the filter's higher rate.",
    {str(ntaps): f"{ntaps} taps" for ntaps in (3, 7, 11, 15)},
    modes=("preset",),
)
FILE = Field(
    "file",
    "Tap File",
    "file_open",
    help="Half-band or Hilbert taps of any scale, which are brought to unit gain." + ANY_FORMAT,
    modes=("file",),
)
TAPS = Field("taps", "Taps", "raw", modes=("taps",))
UNIT_GAIN = Field(
    "unit_gain",
    "Unit Gain",
    "bool",
    "True",
    "Scales a preset to a gain of 1." + PRESET_GAINS + ", for each stage.",
    YES_OR_NO,
    modes=("preset",),
    on_canvas="False",
)

PHASE = Field(
    "phase",
    "Phase",
    "enum",
    "linear",
    "Linear phase delays every frequency alike, which keeps the shape of a waveform. All-pass "
    "pairs delay far less, but not evenly: choose them for live sound and for control loops.",
    {"linear": "Linear", "allpass": "Low Delay (All-pass)"},
    modes=SPEC,
    on_canvas="phase != 'linear'",
)
ANY_PHASE = PHASE.but(
    help=PHASE.help + " Minimum phase is a low delay with no feedback, up to 103 dB.",
    options={**PHASE.options, "minimum": "Minimum Phase"},
)
_LARGE_BUFFER = Field(
    "large_buffer",
    "Large Input Buffer",
    "bool",
    "True",
    "When the block lowers the rate, it asks for a larger input buffer, which saves much CPU time. "
    "Choose No to keep GNU Radio's usual size.",
    YES_OR_NO,
    on_canvas="False",
    goes=TO_SETTER,
    setter="set_large_input_buffer",
    tab="Advanced",
)
INPUT_BUFFER = [
    _LARGE_BUFFER,
    _LARGE_BUFFER.but(
        id="max_input_buffer",
        label="Max Input Buffer",
        dtype="int",
        default="0",
        help="The limit of that buffer in samples. A source is asked for up to half of it, and "
        "some wait until they have that much. 0 means 40 ms, or four times the usual size in a "
        "block that runs no plan.",
        options={},
        setter="set_max_input_buffer",
    ),
]

# Each is an enum whose one label the editor's check rewrites, as GRC has no field for a result.
_READOUTS = {
    "rate": "Output Rate",
    "band": "Band",
    "reached": "Reaches",
    "taps": "Length",
    "delay": "Delay",
    "gain": "Gain",
}


def readouts(*left_out: str) -> list[Field]:
    """The lines that show the result. As enums they keep one value, so no figure is saved."""
    conditions = {"gain": "mode != 'spec'"}
    return [
        Field(
            f"shown_{key}",
            label,
            "enum",
            options={"figure": "-"},
            when=conditions.get(key, ""),
            goes=NOWHERE,
            tab="Result",
        )
        for key, label in _READOUTS.items()
        if key not in left_out
    ]


def type_selector(label: str = "Type", **types: str) -> Field:
    """From the suffix of each class to the type of its port, which is then ``${ type.port }``."""
    return Field(
        "type",
        label,
        "enum",
        help="The type of the samples.",
        options={suffix: port.title() for suffix, port in types.items()},
        attributes={"port": [*types.values()]},
        on_canvas="False",
        goes=NOWHERE,
    )


COMPLEX_OR_FLOAT = type_selector(cc="complex", ff="float")
CHOSEN_TYPE = "${ type.port }"


def timing(when: str = "mode != 'spec' or phase == 'linear'") -> list[Field]:
    """The fields for streams that end, which only a linear-phase filter can have."""
    aligned = Field(
        "aligned",
        "Aligned",
        "bool",
        "True",
        "Takes the filter's delay out of the stream: the output lines up with the input, and the "
        "last samples of a file, or of a burst that ends in tx_eob, come out too. It needs linear "
        "phase." + FIXED,
        YES_OR_NO,
        when=when,
        on_canvas="False",
        goes="aligned",
    )
    length_tag = Field(
        "length_tag",
        "Length Tag",
        "string",
        help="For packets, the key of the tag that gives their length, such as packet_len. Each "
        "packet is filtered by itself, aligned, and its length is scaled.",
        when=when,
        on_canvas="length_tag",
        goes="length_tag",
    )
    return [aligned, length_tag]


def hilbert_preset(remark: str = "") -> Field:
    return PRESET.but(
        help="Robertson's 7, 11 and 15 taps hold 50 dB of image attenuation over 0.16, 0.24 and "
        "0.30 of the sample rate, around a quarter of it; 3 taps hold it over 0.035." + remark
    )
