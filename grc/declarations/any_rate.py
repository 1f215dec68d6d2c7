"""The blocks that run a plan: the resampler, the converters, the bank and the clock bridge."""

from __future__ import annotations

from typing import Any

import fields as shared
from templates import NOWHERE, TO_SETTER, Block, Field, messages, stream

# GRC joins a pair of integers to its own type, or to a short or byte port with a length of 2.
_FORMATS = {
    "cf32": ("Complex", "complex"),
    "ci16": ("Complex Int16", "sc16"),
    "ci8": ("Complex Signed 8 (any Soapy source, HackRF file)", "sc8"),
    "cu8": ("Complex Unsigned 8 (rtl_sdr file or pipe)", "sc8"),
    "rf32": ("Float", "float"),
    "ri16": ("Short", "short"),
    "ru16": ("Unsigned Short", "short"),
    "ri8": ("Byte", "byte"),
    "ru8": ("Unsigned Byte", "byte"),
}
_FORMAT = shared.COMPLEX_OR_FLOAT.but(
    help="The samples on the radio's side. Integers are converted here, which is faster than a "
    "block of their own. For complex integers, set a File Source or Sink to Short or Byte with a "
    "Vector Length of 2. A Soapy source's bytes are signed for every radio, the RTL-SDR too.",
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
    help="The integer that stands for zero. Try 127.4 for an rtl_sdr file." + shared.FIXED,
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

_GAIN = "1 in the passband: a tone keeps its amplitude, whether it is real or complex."
_CHANNEL = [
    Field(
        "band",
        "Bandwidth (Hz)",
        "real",
        help=(
            "The whole width that is kept, such as 12.5e3. Or its low and high edges, counted from "
            "the frequency: (300, 2700) is the upper sideband, and (-2700, -300) the lower."
        ),
        automatic="half the lower rate",
    ),
    Field(
        "transition",
        "Transition (Hz)",
        "real",
        help="How far beyond each edge the removal starts. A narrower one delays more.",
        automatic="a fifth of the bandwidth",
    ),
    shared.ATTENUATION.but(help="How far down neighbours and aliases are." + shared.FLOAT32_BOUND),
    shared.PHASE.but(
        help=(
            "Linear phase keeps the shape of a waveform. Minimum phase delays far less: choose it "
            "for SSB and CW."
        ),
        options={"linear": "Linear", "minimum": "Minimum Phase"},
    ),
]
_CENTER = Field(
    "center",
    "Radio Frequency (Hz)",
    "real",
    help=(
        "What the radio is tuned to. With it, a click in a QT GUI sink tunes the block, and a "
        "channel stays put when the radio moves. A channel outside the band is silent."
    ),
    automatic="none, so that frequencies are offsets from 0 Hz",
    goes="center",
    setter="set_center",
)
_NEW_RATE = (
    " A variable changes it while running: the old filter's tail comes out, and an rx_rate tag "
    "marks the place."
)
_STREAMS = Field(
    "streams",
    "Streams",
    "int",
    "1",
    "The number of inputs and of outputs, such as the antennas of an array. Every change reaches "
    "all of them at the same sample, so they stay coherent." + shared.FIXED,
    on_canvas="streams != 1",
    goes="streams",
)
_DRIFT_RANGE = Field(
    "drift_ppm",
    "Drift Range (ppm)",
    "real",
    "0",
    "How far the ratio can be steered either way, to follow a clock that is off. Up to 50000; 0 "
    "is a fixed ratio.",
    on_canvas="drift_ppm != 0",
    tab="Steering",
)
_DRIFT = Field(
    "drift",
    "Drift (ppm)",
    "real",
    "0",
    "How fast the input's clock runs, within the Drift Range. A variable, or a number sent to the "
    "port drift, changes it with no jump.",
    on_canvas="drift != 0",
    goes=TO_SETTER,
    setter="set_drift",
    tab="Steering",
)
_TRACK_START = Field(
    "track_start",
    "Track Start (s)",
    "raw",
    "0",
    "The time of the first sample, on the track's clock. With None, the block takes the time from "
    "rx_time tags.",
    on_canvas="False",
    goes=NOWHERE,
    tab="Steering",
)
_TIMED_TUNING = [
    Field(
        "frequency_tag",
        "Frequency Tag",
        "string",
        help="The key of a tag whose value retunes the block, at the tag's own sample.",
        on_canvas="frequency_tag",
        goes="frequency_tag",
        tab="Steering",
    ),
    Field(
        "track_file",
        "Track File",
        "file_open",
        help=(
            "For Doppler: lines of a time in seconds and a shift in hertz, which is added to the "
            "frequency."
        ),
        on_canvas="track_file",
        goes=NOWHERE,
        tab="Steering",
    ),
    _TRACK_START,
]


def _streams(dtype: str) -> dict[str, Any]:
    return stream(dtype, multiplicity="${ min(max(streams, 1), 64) }")


_DRIFT_PORT = messages("drift", hide="${ drift_ppm == 0 }")


def _planned(
    name: str, label: str, summary: str, out_rate: str, kind: Field, *tuning: Field
) -> Block:
    rates = [
        shared.INPUT_RATE.but(help=shared.INPUT_RATE.help + _NEW_RATE),
        Field(
            "out_rate",
            "Output Rate (Hz)",
            "real",
            out_rate,
            "Any rate within a factor of a million of the input's." + _NEW_RATE,
        ),
    ]
    fields = [
        kind,
        *rates,
        *tuning,
        *_MASK,
        *([_SCALE, _OFFSET] if tuning else []),
        _STREAMS,
        *(_TIMED_TUNING if tuning else []),
        _DRIFT_RANGE,
        _DRIFT,
        *shared.timing("phase == 'linear'"),
        *([] if name == "upconverter" else shared.INPUT_BUFFER),
        *shared.readouts("rate", "gain"),
    ]
    notes = {
        "Gain": _GAIN,
        "Delay": "The canvas shows it. A wider gap between the two edges makes it shorter.",
        "Tags": shared.TAGS,
        **shared.RETUNES,
    }
    ports = [_streams(shared.CHOSEN_TYPE)]
    return Block(
        name,
        label,
        "Resamplers",
        summary,
        "plan_for",
        # These blocks have no other source of taps than a specification.
        [each.but(modes=(), measures=False) for each in fields],
        notes,
        [*ports, _DRIFT_PORT],
        ports,
        figures="planned",
        change="self.${id}.set_plan(%s)",
    )


def _converter(name: str, label: str, summary: str, *, up: bool) -> Block:
    side = "output" if up else "input"
    frequency = Field(
        "frequency",
        "Frequency (Hz)",
        "real",
        "0",
        f"Where the channel's centre lies in the {side}, counted from the {side}'s 0 Hz; negative "
        "too. With a Radio Frequency, this is a radio frequency as well. A variable retunes it "
        "with no gap and no jump in phase.",
        goes="frequency",
        setter="set_frequency",
    )
    out_rate = "4 * samp_rate" if up else "samp_rate / 4"
    kind = _FORMAT.but(label=f"{side.title()} Type")
    block = _planned(name, label, summary, out_rate, kind, frequency, _CENTER)
    notes = {
        "Input freq (messages, optional)": "A new frequency: a number, a pair with any name, or a "
        "dictionary with the key freq, and perhaps the key offset for the sample at which to "
        "retune. A wrong one is logged and the old one stays.",
        **block.notes,
        "Tags": shared.TAGS + " So is rx_freq, which also marks each retune.",
    }
    radio, channel = _streams(shared.CHOSEN_TYPE), _streams("complex")
    return block.but(
        category="Channels",
        notes=notes,
        inputs=[channel if up else radio, messages("freq"), _DRIFT_PORT],
        outputs=[radio if up else channel],
        change="halfband_grc.replan(self.${id}, %s, ${frequency})",
        afterwards="halfband_grc.follow_track(self.${id}, ${track_file}, ${track_start})",
    )


def _by_channel(by_edges: Block) -> Block:
    """The same block with a channel in place of the edges. Saved flowgraphs keep the other's id."""
    first = next(k for k, each in enumerate(by_edges.fields) if each.id == _MASK[0].id)
    later = by_edges.fields[first + len(_MASK) :]
    return by_edges.but(
        name="ddc",
        label="Downconverter (DDC: Tune, Filter, Decimate)",
        summary="Takes one channel out of a radio's samples, removes its neighbours, and gives it "
        "as IQ at any rate. It does the work of a Frequency Xlating FIR Filter and a resampler, "
        "and designs its own filters.",
        helper="channel_for",
        constructor="downconverter",
        fields=[
            *by_edges.fields[:first],
            *(each.but(modes=(), measures=False) for each in _CHANNEL),
            *(each for each in later if each.id not in (_DRIFT_RANGE.id, _DRIFT.id)),
        ],
        notes={
            **by_edges.notes,
            "Delay": "The canvas shows it. A wider Transition or Minimum Phase makes it shorter.",
        },
        inputs=[each for each in by_edges.inputs if each is not _DRIFT_PORT],
    )


def _channel_bank() -> Block:
    fields = [
        _FORMAT.but(label="Input Type"),
        Field(
            "mode",
            "Plans From",
            "enum",
            "spec",
            "A specification that all channels share, or an expression that gives each its own "
            "plan.",
            {"spec": "Specification", "plans": "Plans Expression"},
            on_canvas="mode != 'spec'",
        ),
        shared.INPUT_RATE.but(help=shared.INPUT_RATE.help + shared.FIXED, measures=False),
        Field(
            "out_rate",
            "Output Rate (Hz)",
            "real",
            "samp_rate / 100",
            "That of each channel.",
            modes=shared.SPEC,
        ),
        Field(
            "frequencies",
            "Frequencies (Hz)",
            "raw",
            "[0, None]",
            "A list with one for each output. None is an idle channel, which gives nothing and "
            "costs nothing. A variable starts, retunes and stops them; their number stays.",
            goes="frequencies",
            setter="halfband_grc.tune_bank",
        ),
        _CENTER,
        *(each.but(modes=shared.SPEC) for each in _CHANNEL),
        Field(
            "plans",
            "Plans",
            "raw",
            help="One plan from design.channel, or a list with one for each channel.",
            modes=("plans",),
        ),
        Field(
            "latency",
            "Latency (s)",
            "real",
            "0.005",
            "The longest that an output may wait beyond its delay. Less than a millisecond or so "
            "costs more CPU time." + shared.FIXED,
            on_canvas="False",
            goes="latency",
        ),
        Field(
            "vector",
            "One Vector Output",
            "bool",
            "False",
            "Puts all channels into one output, in which idle ones are zero. With hundreds of "
            "channels that saves much CPU time." + shared.FIXED,
            shared.YES_OR_NO,
            on_canvas="False",
            goes="vector",
        ),
        _SCALE,
        _OFFSET,
        shared.timing()[0].but(
            default="False",
            help=(
                "Takes the filters' delay out of the stream, so that the outputs line up with the "
                "input. It needs linear phase."
            )
            + shared.FIXED,
        ),
        *shared.INPUT_BUFFER,
        *shared.readouts("rate", "gain", "reached", "taps"),
    ]
    count = "(len(frequencies) if hasattr(frequencies, '__len__') else 1)"
    return Block(
        "channel_bank",
        "Channel Bank (Channelizer)",
        "Channels",
        "Takes many channels out of a radio's samples at once, at any frequencies. They can "
        "start, move and stop while it runs.",
        "plans_for",
        fields,
        {
            "Input freq (messages, optional)": "A dictionary with the keys channel and freq. "
            "A freq of nil stops the channel.",
            "Gain": _GAIN,
            "Delay": "The canvas shows the first channel's. An output may wait for the latency.",
            "Tags": "They reach each output with their samples, "
            "and each gets its own rx_freq and rx_rate.",
        },
        [stream(shared.CHOSEN_TYPE), messages("freq")],
        [
            stream(
                "complex",
                multiplicity=f"${{ 1 if vector else min(max({count}, 1), 4096) }}",
                vlen=f"${{ max({count}, 1) if vector else 1 }}",
            )
        ],
        figures="planned",
        change="halfband_grc.replan_bank(self.${id}, %s)",
    )


def _clock_bridge() -> Block:
    rate_help = "The rate that the %s is meant to have." + shared.FIXED
    fields = [
        shared.COMPLEX_OR_FLOAT,
        shared.INPUT_RATE.but(help=rate_help % "source"),
        Field("out_rate", "Output Rate (Hz)", "real", "samp_rate", rate_help % "sink"),
        Field(
            "latency",
            "Latency (s)",
            "real",
            "0.05",
            "How much input it keeps in hand. It must cover the longest wait for the source, and "
            "the most that the sink takes at once." + shared.FIXED,
            goes="latency",
        ),
        _DRIFT_RANGE.but(
            default="1000",
            help="The most that the two clocks can differ by." + shared.FIXED,
            tab="",
            on_canvas="False",
        ),
        *_MASK,
        _STREAMS,
        *shared.readouts("rate", "gain"),
    ]
    return Block(
        "clock_bridge",
        "Clock Bridge",
        "Resamplers",
        "Resamples between a source and a sink that each have their own clock, such as a radio "
        "and a sound card, so that the sound never drops out. Put it just before the sink.",
        "plan_for",
        [each.but(modes=(), measures=False) for each in fields],
        {
            "Gain": _GAIN,
            "Delay": "The latency, and the filter's delay that the canvas shows.",
            "Pace": "Both sides must keep a pace. It gives silence until it has enough input, "
            "so a sink with no pace gets a flood of silence.",
            "Tags": shared.TAGS,
        },
        [_streams(shared.CHOSEN_TYPE)],
        [_streams(shared.CHOSEN_TYPE)],
        constructor="clock_bridge_${type}",
        figures="planned",
        change="",
        remembers=False,
    )


_DOWNCONVERTER = _converter(
    "downconverter",
    "Downconverter by Edges (Xlating)",
    "A Downconverter that takes a passband edge and a stopband edge in place of a bandwidth. It "
    "can use all-pass filters, and follow a drifting clock. It removes the neighbouring channels "
    "only if you set the Stopband Edge.",
    up=False,
)
BLOCKS = [
    _by_channel(_DOWNCONVERTER),
    _DOWNCONVERTER,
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
    _channel_bank(),
    _clock_bridge(),
]
