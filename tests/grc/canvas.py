"""The data of a .grc file, built in code."""

from pathlib import Path

import numpy as np
import scipy.signal
from gnuradio import halfband

BLOCK_FOLDER = Path(halfband.__file__).with_name("grc_blocks")

# The blocks of release 1.0: the type of its input and of each output.
FILTERS = {
    "decimator_ff": ("float", ["float"]),
    "decimator_cc": ("complex", ["complex"]),
    "interpolator_ff": ("float", ["float"]),
    "interpolator_cc": ("complex", ["complex"]),
    "real_to_iq_fc": ("float", ["complex"]),
    "real_to_iq_sc": ("short", ["complex"]),
    "iq_to_real_cf": ("complex", ["float"]),
    "analytic_fc": ("float", ["complex"]),
    "sideband_fc": ("float", ["complex"]),
    "decimator_ss": ("short", ["short"]),
    "analytic_ss": ("short", ["short", "short"]),
}
VARIABLES = ["lowpass_taps", "cascade_taps", "hilbert_taps", "sideband_taps"]
RELEASED = [*FILTERS, "image_probe_c", *VARIABLES]
# The blocks that took their place, one for each job.
TAKING_TAPS = [
    *("decimator", "interpolator", "real_to_iq", "iq_to_real", "band_split", "band_merge"),
    *("analytic", "sideband", "sideband_split", "bit_true_decimator", "bit_true_analytic"),
]
PLANNED = ["downconverter", "upconverter", "resampler"]
TAPS_VARIABLES = ["taps_lowpass", "taps_cascade", "taps_hilbert", "taps_sideband"]
CURRENT = [*TAKING_TAPS, *PLANNED, *TAPS_VARIABLES, "taps_fractional", "iq_corrector"]
CURRENT += ["clock_bridge", "channel_bank", "ddc"]
BLOCKS = [*RELEASED, *CURRENT]
MODES = ["spec", "preset", "file", "taps"]
SAMPLES = 16384


class Canvas:
    def __init__(self, name="flowgraph", kind="no_gui", **variables):
        self.data = {
            "options": {"parameters": {"id": name, "generate_options": kind}, "states": {}},
            "blocks": [],
            "connections": [],
            "metadata": {"file_format": 1},
        }
        self.add("numpy_import", "import", imports="import numpy")
        for variable, value in variables.items():
            self.add(variable, "variable", value=value)

    def add(self, name, block_id, /, **parameters):
        values = {key: str(value) for key, value in parameters.items()}
        self.data["blocks"].append(
            {"name": name, "id": block_id, "parameters": values, "states": {"state": "enabled"}}
        )
        return name

    def connect(self, source, sink, source_port="0", sink_port="0"):
        self.data["connections"].append([source, str(source_port), sink, str(sink_port)])

    def add_between_vectors(self, name, block_id, types, vlen=1, /, **parameters):
        """Add a block fed by `name`_in, with the sinks `name`_out0 and so on."""
        self.add(name, block_id, **parameters)
        source = {"type": types[0], "vlen": vlen, "vector": [0] * vlen, "repeat": False}
        self.add(f"{name}_in", "blocks_vector_source_x", **source)
        self.connect(f"{name}_in", name)
        for port, kind in enumerate(types[1]):
            sink = self.add(f"{name}_out{port}", "blocks_vector_sink_x", type=kind)
            self.connect(name, sink, port)

    def add_filter(self, name, kind, /, **parameters):
        self.add_between_vectors(name, f"halfband_{kind}", FILTERS[kind], **parameters)


def amplitude(samples, frequency):
    """Of the complex tone at `frequency` cycles per sample, or half that of a real one."""
    window = scipy.signal.windows.kaiser(len(samples), 16)
    reference = np.exp(2j * np.pi * frequency * np.arange(len(samples)))
    return abs(np.vdot(reference, samples * window)) / window.sum()


def db(ratio):
    return 20 * np.log10(ratio)
