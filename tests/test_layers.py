"""Everything but the blocks runs without GNU Radio."""

import subprocess
import sys

import numpy as np
import pytest
from gnuradio import halfband
from gnuradio.halfband import kernel

WITHOUT_BLOCKS = """
import sys
from pathlib import Path
import numpy as np
from gnuradio.halfband import arrays, capture, design, kernel
from gnuradio.halfband.cli.main import main

tone = np.exp(2j * np.pi * 0.05 * np.arange(50_000))
arrays.resample(tone, 2, 1).tofile("in.cf32")
assert main("convert in.cf32 out.sigmf-data --rate 48k --out-rate 24k --correct-iq".split()) == 0
assert main("measure out.sigmf-data".split()) == 0
assert capture.open("out.sigmf-data").rate == 24000
print(*[name for name in sys.modules if name.startswith(("gnuradio.gr", "pmt"))])
print(*{line.split("/")[-1] for line in Path("/proc/self/maps").read_text().splitlines()})
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_no_library_of_gnu_radio_is_loaded(tmp_path):
    command = [sys.executable, "-c", WITHOUT_BLOCKS]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    *_, modules, libraries = done.stdout.splitlines()
    assert modules == ""
    assert "_kernels." in libraries
    assert [name for name in libraries.split() if "gnuradio" in name or "volk" in name] == []


def test_an_instruction_set_is_chosen_for_blocks_that_are_loaded_later():
    code = (
        "from gnuradio import halfband; halfband.kernel.set_target(halfband.kernel.targets()[-1]);"
        "halfband.decimator_ff; print(halfband._blocks._target())"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == kernel.targets()[-1]


def test_the_probes_kernel_measures_what_its_block_does():
    tone = np.exp(2j * np.pi * 0.1 * np.arange(20_000))
    probe = kernel.image_probe_c(48_000, 1024, 64)
    for piece in np.array_split(tone + 0.01 * tone.conj(), 7):
        probe.process(piece)
    assert np.isnan(probe.attenuation_db())
    probe.flush()
    assert probe.attenuation_db() == pytest.approx(40, abs=0.01)
    assert probe.measurement()["frequency"] == pytest.approx(4800, abs=0.1)
    assert probe.measurement().keys() == halfband.image_probe_c().measurement().keys()
