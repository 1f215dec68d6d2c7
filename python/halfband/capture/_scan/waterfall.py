"""The power of a capture over time and frequency, in a fixed amount of memory."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Powers = NDArray[np.float32]

# A cell is the mean of this many transforms, which overlap by half.
FRAMES_IN_CELL = 4
# A burst is looked for in this many neighbouring bins, and a tone in as many cells in a row.
BOX = 4
_MOST_ROWS = 2048
_CELLS_IN_BLOCK = 64
_SIZES = 64, 4096


class Waterfall:
    """Rows of time by columns of frequency. Noise of unit power has a level of 1.

    `mean` is each row's power. A row may last long, so `peak` keeps its strongest stretch a few
    bins wide, and `tone` its strongest that is a few cells long.
    """

    def __init__(self, samples: int, rate: float | None, is_complex: bool) -> None:
        self.is_complex = is_complex
        # This makes the bins as many hertz wide as there are transforms in a second, or so.
        wanted = min(1.3 * math.sqrt(rate or 1e6), samples / (2 * FRAMES_IN_CELL))
        self.size = int(np.clip(2 ** round(math.log2(max(wanted, 1))), *_SIZES))
        self._cell_samples = FRAMES_IN_CELL * self.size // 2
        self.cells = max((samples - self.size // 2) // self._cell_samples, 0)
        self.cells_in_row = max(-(-self.cells // _MOST_ROWS), 1)
        self.row_samples = self.cells_in_row * self._cell_samples
        half = self.size // 2
        spread = (np.arange(-half, half) if is_complex else np.arange(half + 1)) / self.size
        self.frequencies = spread * (rate or 1)
        shape = -(-self.cells // self.cells_in_row), spread.size
        self.mean, self.peak, self.tone = (np.zeros(shape, np.float32) for _ in range(3))
        window = np.hanning(self.size + 1)[:-1]
        self._window = (window / np.linalg.norm(window)).astype(np.float32)

    def fill(self, chunks: Iterable[NDArray[Any]]) -> None:
        from scipy import fft, ndimage  # Slow to import.

        done, earlier = 0, np.zeros((BOX - 1, self.frequencies.size), np.float32)
        for block in self._blocks(chunks):
            block = np.nan_to_num(block, nan=0, posinf=0, neginf=0)
            # A receiver's own spike at 0 Hz is no signal.
            frames = np.lib.stride_tricks.sliding_window_view(block - block.mean(), self.size)[
                :: self.size // 2
            ]
            count = min(len(frames) // FRAMES_IN_CELL, self.cells - done)
            frames = frames[: count * FRAMES_IN_CELL] * self._window
            bins = fft.fft(frames, overwrite_x=True) if self.is_complex else fft.rfft(frames)
            cells = (bins.real**2 + bins.imag**2).reshape(count, FRAMES_IN_CELL, -1).mean(axis=1)
            cells = np.fft.fftshift(cells, axes=1) if self.is_complex else cells
            run = np.r_[earlier, cells]
            lasting = sum(run[k : k + count] for k in range(BOX)) / BOX
            rows = (done + np.arange(count)) // self.cells_in_row
            starts = np.flatnonzero(np.diff(rows, prepend=-1))
            self.mean[rows[starts]] += np.add.reduceat(cells, starts)
            # The minimum keeps a strong burst from seeming to last on.
            for kept, levels in (
                (self.peak, ndimage.uniform_filter1d(cells, BOX, axis=1)),
                (self.tone, np.minimum(lasting, 2 * cells)),
            ):
                kept[rows[starts]] = np.maximum(
                    kept[rows[starts]], np.maximum.reduceat(levels, starts)
                )
            done, earlier = done + count, run[1 - BOX :]
        self.mean /= np.diff(np.r_[0 : self.cells : self.cells_in_row, self.cells])[:, None]

    def _blocks(self, chunks: Iterable[NDArray[Any]]) -> Iterator[NDArray[Any]]:
        """Yield whole cells, with the half transform that the last one reaches into."""
        step, overlap = _CELLS_IN_BLOCK * self._cell_samples, self.size // 2
        held: list[NDArray[Any]] = []
        for chunk in chunks:
            held.append(chunk.copy())
            if sum(map(len, held)) >= step + overlap:
                samples = np.concatenate(held)
                whole = (samples.size - overlap) // step * step
                yield from (samples[at : at + step + overlap] for at in range(0, whole, step))
                held = [samples[whole:]]
        if sum(map(len, held)) >= self._cell_samples + overlap:
            yield np.concatenate(held)
