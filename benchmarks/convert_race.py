"""CPU time of `gr_halfband convert`, beside its kernel alone and a plain copy of its input."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from gnuradio.halfband import design, kernel
from numpy.typing import NDArray

SAMPLES = 200_000_000
ROUNDS = 3
BLOCK_VALUES = 1 << 17

# A child's peak memory starts at that of the process that forks it, so a small one must do that.
_REPORT_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
    "usage = resource.getrusage(resource.RUSAGE_CHILDREN); "
    "print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)"
)


def _usage(*command: object, **environment: str) -> tuple[float, float]:
    """Return its CPU seconds, start-up included, and its peak memory in MiB."""
    printed = subprocess.check_output(
        [sys.executable, "-c", _REPORT_PEAK, *map(str, command)], env=os.environ | environment
    )
    seconds, mib = map(float, printed.split()[-2:])
    return seconds, mib


def _convert(source: Path, options: str, output: str = "out.cf32") -> tuple[float, float]:
    command = sys.executable, "-m", "gnuradio.halfband.cli", "convert", source
    # An installed package has its bytecode, whatever this environment says.
    cache = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(source.with_name("cache"))}
    with tempfile.TemporaryDirectory() as folder:
        return _usage(*command, Path(folder, output), *options.split(), **cache)


def _copy(source: Path) -> float:
    start = time.process_time()
    copy = Path(shutil.copyfile(source, source.with_name("copy")))
    seconds = time.process_time() - start
    copy.unlink()
    return seconds


def _read(source: Path) -> float:
    buffer, start = bytearray(BLOCK_VALUES), time.process_time()
    with source.open("rb") as file:
        while file.readinto(buffer):
            pass
    return time.process_time() - start


def _kernel_alone(running: Any, block: NDArray[Any], blocks: int) -> float:
    """The block stays in the cache, which is the kernel's best case."""
    out = np.empty(block.size, np.complex64)
    start = time.process_time()
    for _ in range(blocks):
        running.process(block, out=out)
    return time.process_time() - start


def _race(name: str, options: str, block: NDArray[Any], made: Callable[[], Any]) -> None:
    blocks = SAMPLES // len(block)
    with tempfile.TemporaryDirectory() as folder:
        whole, brief = Path(folder, name), Path(folder, f"brief-{name}")
        block.tofile(brief)
        with whole.open("wb") as file:
            for _ in range(blocks):
                file.write(block.data)
        _convert(brief, options)
        rounds = [
            (
                *_convert(whole, options),
                *_convert(brief, options),
                _kernel_alone(made(), block, blocks),
                _copy(whole),
                _read(whole),
            )
            for _ in range(ROUNDS)
        ]
    total, mib, start, brief_mib, alone, copy, read = np.median(rounds, axis=0)
    ratio = total / (alone + copy)
    print(
        f"{name} {options}\n"
        f"  {total:.2f} s against {alone:.2f} s in the kernel and {copy:.2f} s to copy: "
        f"{ratio:.2f} times\n"
        f"  {start:.2f} s of that is to start and design; the rest is "
        f"{(total - start) / (alone + read):.2f} times the kernel and a bare read of {read:.2f} s\n"
        f"  {mib:.0f} MiB, and {brief_mib:.0f} MiB on {len(block):,} samples"
    )


def _many_channels(block: NDArray[Any]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "wide.cu8")
        np.tile(block, (SAMPLES // len(block), 1)).tofile(source)
        for count in (1, 64):
            tunes = "".join(f" --tune {30e3 * k - 950e3}" for k in range(count))
            options = f"--rate 2.4M --out-rate 24k --band 12.5k{tunes}"
            rounds = [_convert(source, options, "out_{}.cf32") for _ in range(ROUNDS)]
            seconds, mib = np.median(rounds, axis=0)
            print(f"{count} of 12.5 kHz from cu8 at 2.4M: {seconds:.2f} s, {mib:.0f} MiB")


def _hour_of_sound(second: NDArray[Any]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "hour.wav")
        with soundfile.SoundFile(source, "w", 48000, 2, "PCM_16") as file:
            for _ in range(3600):
                file.write(second)
        ours, _ = _convert(source, "--mode resample --out-rate 44.1k", "out.wav")
        sox, _ = _usage("sox", "-D", source, "-r", 44100, source.with_name("sox.wav"))
    print(f"An hour of 16-bit stereo, 48k to 44.1k: {ours:.2f} s; sox without dither {sox:.2f} s")


def run_convert() -> None:
    print(f"\nconvert: CPU time for {SAMPLES:,} samples, the median of {ROUNDS} runs.\n")
    random = np.random.default_rng(0)
    stages = design.cascade(16, passband=0.48 / 16, attenuation_db=80)
    _race(
        "real.s16",
        "--rate 20M --decimate 16",
        random.integers(-20000, 20000, BLOCK_VALUES, np.int16),
        lambda: kernel.real_to_iq_sc(stages),
    )
    plan = design.resampler(2.4e6, 48e3, passband=0.48 * 48e3)
    _race(
        "iq.cu8",
        "--rate 2.4M --tune 300k --out-rate 48k",
        random.integers(0, 256, (BLOCK_VALUES // 2, 2), np.uint8),
        lambda: kernel.downconverter(plan, 300e3, "cu8"),
    )
    _many_channels(random.integers(0, 256, (BLOCK_VALUES // 2, 2), np.uint8))
    _hour_of_sound(random.integers(-8000, 8000, (48000, 2), np.int16))
