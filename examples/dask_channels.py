"""Cut channels out of a capture that need not fit in memory, on several workers.

    python dask_channels.py [CAPTURE] [--workers N]

It needs ``pip install 'dask[distributed]'``. With no capture it makes up a small one.
"""

from __future__ import annotations

import argparse
import tempfile
import time
from pathlib import Path

import dask.array
import numpy as np
from distributed import LocalCluster
from gnuradio.halfband import arrays, capture

OFFSETS = 25e3 * np.arange(-8, 8)
CHUNK = 4_000_000


def made_up(folder: str) -> Path:
    path = Path(folder, "air_145M_2400k.cu8")
    station = np.exp(2j * np.pi * 50e3 / 2.4e6 * np.arange(48))
    np.tile(np.round(128 + 64 * station.view(float)).astype("u1"), 250_000).tofile(path)
    return path


def survey(path: Path, workers: int) -> None:
    # A recording reads only what is indexed, so each worker reads its own chunks.
    recording = capture.open(path)
    samples = dask.array.from_array(recording, CHUNK)
    channels = arrays.downconvert(samples, recording.rate, 25e3, OFFSETS, band=12.5e3)
    # Nothing has run yet. dask.array.store would put the channels into a file, chunk by chunk.
    powers = (abs(channels) ** 2).mean(axis=1)

    here = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=workers, **here) as cluster, cluster.get_client():
        start = time.perf_counter()
        levels_db = 10 * np.log10(powers.compute() + 1e-20)
        print(f"{len(recording)} samples in {time.perf_counter() - start:.2f} s")
    for offset, level_db in zip(OFFSETS, levels_db, strict=True):
        print(f"{offset / 1e3:6.0f} kHz {level_db:7.1f} dB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("capture", type=Path, nargs="?", help="whose name or header gives its rate")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        survey(args.capture or made_up(scratch), args.workers)
