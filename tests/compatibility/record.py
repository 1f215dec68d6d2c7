"""Record what a release offers and writes: ``python record.py FOLDER``, run on that release."""

import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import soundfile
import yaml

sys.path.insert(0, str(Path(__file__).parents[1]))

from compatibility import interface
from gnuradio.halfband import design, fixed, kernel, tapfile
from gnuradio.halfband.cli.main import main

INTEGERS = [-1, 0, 9, 16, 9, 0, -1]
STORED_TAPS = {
    "integer": (fixed.from_integers(INTEGERS, 5), (".coe", ".csv", ".txt", ".json", ".h", ".v")),
    "real": (np.array(INTEGERS) / 31, (".coe", ".csv", ".txt", ".json", ".h")),
    "complex": (np.array([-1j / 3, 1, 1j / 3]), (".csv", ".txt", ".json", ".h")),
}
CAPTURES = ["iq.cf32", "iq.sigmf-data", "iq.wav"]
TONE = 0.5 * np.cos(2 * np.pi * 15 / 48 * np.arange(1024))
CONVERSION = ["--bandwidth", "0.8", "--attenuation", "70"]
# Between them they have every kind of stage, in both directions.
STORED_PLANS = {
    "comb": {"in_rate": 2.4e6, "out_rate": 48e3, "passband": 20e3},
    "cancelling": {"in_rate": 48e3, "out_rate": 16e3},
    "rising": {"in_rate": 48e3, "out_rate": 1e6, "attenuation_db": 60},
    "spline": {"in_rate": 48000.816, "out_rate": 48e3},
    "allpass": {"in_rate": 192e3, "out_rate": 48e3, "iir": True},
    "empty": {"in_rate": 48e3, "out_rate": 48e3},
}


def every_block_in_every_mode(blocks):
    """A flowgraph whose blocks are never run, so that each need only be built and retuned."""
    placed = [("samp_rate", "variable", {"value": "48000"})]
    for key, block in sorted(blocks.items()):
        modes = [option[5:] for option in block["options"] if option.startswith("mode=")]
        for mode in modes:
            placed.append((f"{key[9:]}_{mode}", key, {"mode": mode, "file": "integer.coe"}))
        for phase in [option[6:] for option in block["options"] if option.startswith("phase=")][1:]:
            placed.append((f"{key[9:]}_{phase}", key, {"phase": phase}))
        if not modes:
            placed.append((key[9:], key, {}))
    connections = []
    for name, key, _ in placed[1:]:
        for side, stock in (("inputs", "blocks_null_source"), ("outputs", "blocks_null_sink")):
            chosen = "float" if "type=fc" in blocks[key]["options"] else "complex"
            types = [chosen if t.startswith("$") else t for t in blocks[key][side]]
            types = [t for t in types if t in ("float", "complex", "short")]
            for port, dtype in enumerate(types):
                end = [f"{name}_{side}{port}", "0"]
                placed.append((end[0], stock, {"type": dtype}))
                own = [name, str(port)]
                connections.append(end + own if side == "inputs" else own + end)
    return {
        "options": {"parameters": {"id": "generated", "generate_options": "no_gui"}, "states": {}},
        "blocks": [
            {"name": name, "id": key, "parameters": values, "states": {"state": "enabled"}}
            for name, key, values in placed
        ],
        "connections": connections,
        "metadata": {"file_format": 1},
    }


def fingerprints(graph):
    """For each block and variable in a generated script, the number and the energy of its taps.

    A plan is promised by its mask alone.
    """

    def numbers(value):
        if isinstance(value, list):
            return np.hstack([numbers(item) for item in value])
        return getattr(value, "coefficients", value)

    found = {}
    for name, value in vars(graph).items():
        if hasattr(value, "plan"):
            plan = value.plan()
            found[name] = [plan.ratio * 1.0, plan.passband / plan.in_rate, plan.attenuation_db]
        elif hasattr(value, "taps") or isinstance(value, list | design.AllpassPair):
            taps = numbers(value.taps() if hasattr(value, "taps") else value)
            found[name] = [taps.size, float(np.sum(np.abs(taps) ** 2))]
    return found


def designs():
    """One of each class that a designer or a reader returns, other than plans."""
    hilbert = fixed.quantize(design.hilbert(ntaps=11, edge=0.1), 12)
    return {
        "halfband_pair": design.iir_halfband(passband=9600, attenuation_db=60, fs=48000),
        "hilbert_pair": design.iir_hilbert(edge=0.05, attenuation_db=60),
        "cascade": design.cascade(4, passband=0.1, attenuation_db=60, iir=True),
        "fixed_halfband": fixed.from_integers(INTEGERS, 5),
        "fixed_hilbert": hilbert,
        "analytic_arguments": hilbert.analytic_arguments,
        "contents": tapfile.read_contents("integer.coe"),
    }


def chirp_through(plan):
    """The first outputs for a sweep over the whole band, once the filter has filled."""
    count = int(2 * plan.delay + 64 / plan.ratio) + 1
    chirp = np.cos(np.pi / 2 * np.arange(count) ** 2 / count)
    return kernel.resampler_ff(plan).process(chirp)[-64:]


def record_designs():
    plans = {name: design.resampler(**mask) for name, mask in STORED_PLANS.items()}
    for name, plan in plans.items():
        tapfile.write(f"plan-{name}.json", plan, comment="A comment, with 2 numbers: 3")
    Path("plans.pickle").write_bytes(pickle.dumps(plans))
    Path("designs.pickle").write_bytes(pickle.dumps(designs()))
    Path("running-kernel.pickle").write_bytes(pickle.dumps(kernel.decimator_ff([1, 2, 1])))
    np.savez("plan-outputs.npz", **{name: chirp_through(plan) for name, plan in plans.items()})


def record():
    blocks = interface.grc_blocks()
    for kind, (taps, suffixes) in STORED_TAPS.items():
        for suffix in suffixes:
            tapfile.write(kind + suffix, taps, comment="A comment, with 2 numbers: 3")
    record_designs()
    soundfile.write("tone.wav", TONE, 48000, "FLOAT")
    for name in CAPTURES:
        assert main(["convert", "tone.wav", name, *CONVERSION]) == 0
    Path("generated.grc").write_text(yaml.safe_dump(every_block_in_every_mode(blocks)))
    subprocess.run(["grcc", "generated.grc"], check=True)
    for scratch in ("generated.grc", "tone.wav"):
        os.remove(scratch)
    script = {"__name__": "generated"}
    exec(Path("generated.py").read_text(), script)
    sections = {
        "python": interface.python_names(),
        "command": interface.command_flags(),
        "grc": blocks,
        "taps": fingerprints(script["generated"]()),
    }
    for name, section in sections.items():
        lines = [f"{json.dumps(key)}: {json.dumps(section[key])}" for key in sorted(section)]
        Path(f"offered-{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    record()
