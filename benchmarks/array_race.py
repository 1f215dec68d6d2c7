"""`arrays` against SciPy and the soxr package, and on two Dask workers against one."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import scipy.signal
import soxr
from gnuradio.halfband import arrays
from job_race import noise, race

# That of soxr's default, HQ, from 48 to 44.1 kHz.
HQ = {"passband": 0.913 * 22050, "stopband": 22050, "attenuation_db": 120}
SHAPES = [((4800,), 0), ((1 << 22,), 0), ((1 << 20, 2), 0), ((300_000, 64), 0), ((64, 300_000), 1)]
EXAMPLE = Path(__file__).parents[1] / "examples" / "dask_channels.py"
CAPTURE_BYTES = 1 << 30


def _against_scipy() -> None:
    x = noise(1 << 22, np.float32)
    hilbert = {"hilbert": lambda: scipy.signal.hilbert(x)}
    race("arrays.analytic, edge=0.01", x.size, lambda: arrays.analytic(x, edge=0.01), hilbert)
    for up, down in ((147, 160), (1, 10)):
        race(
            f"arrays.resample by {up}/{down}",
            x.size,
            partial(arrays.resample, x, down, up),
            {"resample_poly": partial(scipy.signal.resample_poly, x, up, down)},
        )


def _against_soxr() -> None:
    for shape, axis in SHAPES:
        x = noise(int(np.prod(shape)), np.float32).reshape(shape)
        ours = partial(arrays.resample, x, 48000, 44100, axis=axis, **HQ)
        peer = partial(soxr.resample, x.T if axis else x, 48000, 44100)
        race(f"arrays.resample of {shape}, axis {axis}", x.size, ours, {"soxr": peer})


def _workers() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "noise_145M_2400k.cu8")
        with path.open("wb") as file:
            file.writelines([noise(1 << 20, np.uint8).data] * (CAPTURE_BYTES >> 20))
        for workers in (1, 2):
            command = [sys.executable, str(EXAMPLE), str(path), f"--workers={workers}"]
            timing = subprocess.check_output(command, text=True).splitlines()[0]
            print(f"16 channels through Dask, on {workers} of its workers: {timing}")


def run_arrays() -> None:
    print("\nWhole arrays: million inputs a second, and speed over the peer.\n")
    _against_scipy()
    _against_soxr()
    _workers()
