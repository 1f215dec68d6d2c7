"""The ids of release 1.0, which had a block for each type.

Saved flowgraphs name them, so they keep their fields, their defaults and the code they generate.
"""

from __future__ import annotations

import fields as shared
from templates import Block, stream

from declarations import bit_true, halfbands, hilberts

_IDS = {
    *("mode", "gain", "factor", "samp_rate", "passband", "edge", "attenuation_db", "preset"),
    *("file", "fraction_bits", "taps", "center_gain", "center", "shift", "invert"),
}


def _released(
    current: Block, name: str, port: str = "", passband: float = 0.2, more: tuple[str, ...] = ()
) -> Block:
    defaults = {"passband": f"{passband} * samp_rate", "edge": "0.02 * samp_rate"}
    fields = [
        each.but(
            default=defaults.get(each.id, each.default),
            when="",
            measures=False,
            automatic="",
            on_canvas="True" if each.id == "mode" else each.on_canvas,
        )
        for each in current.fields
        if each.id in _IDS or each.id in more
    ]
    inputs, outputs = (
        [stream(port) if each.get("dtype") == shared.CHOSEN_TYPE else each for each in side]
        for side in (current.inputs, current.outputs)
    )
    notes = dict(current.notes)
    if shared.UNIT_GAIN in current.fields:
        notes["Gain"] += shared.PRESET_GAINS + ", and they keep them."
    return current.but(
        name=name,
        # With no category it is left out of the tree. A search can still find its id.
        label=f"Superseded: {name}",
        category="",
        summary=f"Kept for saved flowgraphs; in new ones, use {current.label}. {current.summary}",
        fields=fields,
        notes=notes,
        inputs=inputs,
        outputs=outputs,
        constructor="",
        figures="",
        remembers=False,
    )


BLOCKS = [
    _released(halfbands.DECIMATOR, "decimator_ff", "float"),
    _released(halfbands.DECIMATOR, "decimator_cc", "complex"),
    _released(halfbands.INTERPOLATOR, "interpolator_ff", "float", 0.4),
    _released(halfbands.INTERPOLATOR, "interpolator_cc", "complex", 0.4),
    _released(halfbands.REAL_TO_IQ, "real_to_iq_fc", "float"),
    _released(halfbands.REAL_TO_IQ, "real_to_iq_sc", "short", more=("scale", "offset")),
    _released(halfbands.IQ_TO_REAL, "iq_to_real_cf", passband=0.4),
    _released(halfbands.LOWPASS_TAPS, "lowpass_taps"),
    _released(halfbands.CASCADE_TAPS, "cascade_taps", passband=0.1),
    _released(hilberts.ANALYTIC, "analytic_fc"),
    _released(hilberts.SIDEBAND, "sideband_fc"),
    _released(hilberts.HILBERT_TAPS, "hilbert_taps"),
    _released(hilberts.SIDEBAND_TAPS, "sideband_taps"),
    _released(bit_true.DECIMATOR, "decimator_ss"),
    _released(bit_true.ANALYTIC, "analytic_ss"),
]
