"""Tell the signals in a waterfall from its noise, and from one another's skirts."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .waterfall import BOX, FRAMES_IN_CELL, Powers, Waterfall

_FALSE_ALARM = 1e-13
# The independent values in each mean, or a little fewer, as the transforms overlap.
_IN_PEAK, _IN_TONE, _IN_FRAME = 7, 13, 0.85
_LEAST_STEADY = 2.0
# A signal is steady if it lasts for this share of the capture.
_STEADY_SHARE = 0.8
# A burst multiplies a steady signal's power by this or more. Modulation does not.
_LEAST_RISE = 4.0
_PARTS = 7
# Signals may fill two thirds of the band before the floor rises.
_FLOOR_PERCENTILE = 35
# Of a signal's peak: what belongs to it, and what is only the rounding of floats.
_EXTENT, _ROUNDING = 10**-2.5, 1e-12
_OCCUPIED = 0.99
# Beyond its band a keyed signal falls with the square of the distance. This allows for its crests.
_SKIRT, _CREST = 0.05, 3
# How far the window spreads a tone.
_LEAK_BINS = 8
_GAP_SECONDS, _GAP_BINS = 0.03, 5
_MOST_SIGNALS = 1000


class Signal(NamedTuple):
    """One signal, in the terms of ``convert``.

    Attributes
    ----------
    frequency : float
        Its middle, counted from the capture's 0 Hz.
    bandwidth : float
        The width around that which holds 99% of its power.
    snr_db : float
        Its power over that of the noise in this width, while it lasts.
    start, duration : float
        In seconds. A burst's have a little to spare.
    """

    frequency: float
    bandwidth: float
    snr_db: float
    start: float
    duration: float


def _repeats(burst: Signal, found: list[Signal]) -> bool:
    return any(
        abs(each.frequency - burst.frequency) <= burst.bandwidth / 2
        and each.start <= burst.start + burst.duration / 2 <= each.start + each.duration
        for each in found
    )


def _threshold(values: float) -> float:
    from scipy.special import gammainccinv  # Slow to import.

    return float(gammainccinv(values, _FALSE_ALARM)) / values


class Finder:
    def __init__(self, waterfall: Waterfall, rate: float, samples: int) -> None:
        self._fall, self._rate, self._samples = waterfall, rate, samples
        parts = np.array_split(waterfall.mean, min(_PARTS, len(waterfall.mean)))
        # The median leaves out what comes and goes.
        steady = np.median([part.mean(axis=0) for part in parts], axis=0)
        self.floor = max(
            float(np.percentile(steady, _FLOOR_PERCENTILE)),
            _ROUNDING * float(waterfall.peak.max()),
            1e-37,
        )
        values = _IN_FRAME * FRAMES_IN_CELL * waterfall.cells / len(parts)
        # That percentile lies below the mean of a short capture's noise.
        self.floor /= 1 - 0.4 / max(values * len(parts), 1) ** 0.5 - 0.33 / max(values, 2)
        is_steady = steady > self.floor * max(_threshold(values), _LEAST_STEADY)
        self._level = np.maximum(waterfall.peak, waterfall.tone)
        self._open = (
            (waterfall.peak > self.floor * _threshold(_IN_PEAK))
            | (waterfall.tone > self.floor * _threshold(_IN_TONE))
            | is_steady
        )
        rows = max(round(_GAP_SECONDS * rate / waterfall.row_samples), 2)
        self._gap = min(rows, len(waterfall.mean)), _GAP_BINS

    def signals(self) -> list[Signal]:
        """Take the strongest that is left, and all that it explains, until nothing is."""
        from scipy import ndimage  # Slow to import.

        groups, count = ndimage.label(ndimage.maximum_filter(self._open, self._gap))
        boxes = ndimage.find_objects(groups)
        heights = np.array([self._level[box].max() for box in boxes])
        found: list[Signal] = []
        while count and heights.any() and len(found) < _MOST_SIGNALS:
            index = int(heights.argmax())
            box = boxes[index]
            level = self._level[box] * (self._open[box] & (groups[box] == index + 1))
            if (height := level.max()) < heights[index]:
                heights[index] = height
                continue
            near, _ = ndimage.label(ndimage.maximum_filter(level > _EXTENT * height, self._gap))
            rows, columns = np.nonzero(
                (near == near.flat[level.argmax()]) & (level > _EXTENT * height)
            )
            times = slice(box[0].start + rows.min(), box[0].start + rows.max() + 1)
            band = slice(box[1].start + columns.min(), box[1].start + columns.max() + 1)
            signal = self._measured(times, band, self.floor)
            self._close(times, band, signal.frequency, signal.bandwidth)
            if times.stop - times.start <= _STEADY_SHARE * len(self._fall.mean):
                found.append(signal)
            elif not self._is_the_spike(signal):
                bursts = self._bursts_within(band)
                found += [signal, *(each for each in bursts if not _repeats(each, found))]
        found.sort(key=lambda each: -each.snr_db - 10 * np.log10(each.bandwidth))
        del found[_MOST_SIGNALS:]
        return found if self._fall.is_complex else list(map(self._within_real_band, found))

    def _within_real_band(self, signal: Signal) -> Signal:
        """A real capture has nothing below 0 Hz or beyond half its rate, not even noise."""
        low = max(signal.frequency - signal.bandwidth / 2, 0)
        high = min(signal.frequency + signal.bandwidth / 2, self._rate / 2)
        snr_db = signal.snr_db + 10 * float(np.log10(signal.bandwidth / (high - low)))
        return signal._replace(frequency=(low + high) / 2, bandwidth=high - low, snr_db=snr_db)

    def _is_the_spike(self, steady: Signal) -> bool:
        step = self._rate / self._fall.size
        return abs(steady.frequency) < step and steady.bandwidth <= 5 * step

    def _bursts_within(self, columns: slice) -> list[Signal]:
        """The noise in a receiver's passband counts as a steady signal. Others may rise from it."""
        from scipy import ndimage  # Slow to import.

        power = self._fall.mean[:, columns]
        usual = np.maximum(np.median(power, axis=0), self.floor)
        if usual.mean() < _LEAST_STEADY * self.floor:
            return []
        rise = max(_threshold(_IN_PEAK * usual.sum() / usual.max() / BOX), _LEAST_RISE)
        is_loud = power.sum(axis=1) > rise * usual.sum()
        spells, _ = ndimage.label(ndimage.maximum_filter1d(is_loud, self._gap[0]))
        boxes = ndimage.find_objects(spells * is_loud)
        return [self._measured(rows, columns, usual) for (rows,) in boxes]

    def _measured(self, rows: slice, columns: slice, noise: float | Powers) -> Signal:
        fall, step = self._fall, self._rate / self._fall.size
        # A long row dilutes a short burst.
        is_diluted = fall.cells_in_row > 2 and rows.stop - rows.start <= 2
        power = (
            fall.peak[rows, columns].max(axis=0)
            if is_diluted
            else fall.mean[rows, columns].mean(axis=0)
        )
        excess = np.maximum(power - noise, 1e-3 * noise).astype(float)
        frequencies = fall.frequencies[columns]
        middle = float(np.average(frequencies, weights=excess))
        distances = np.abs(frequencies - middle)
        order = distances.argsort()
        reach = distances[order][np.searchsorted(excess[order].cumsum(), _OCCUPIED * excess.sum())]
        width = float(2 * reach + step)
        density = np.broadcast_to(noise, excess.shape)[distances <= reach].mean()
        start = max(rows.start - 2, 0) * fall.row_samples
        end = (
            self._samples if rows.stop + 2 >= len(fall.mean) else (rows.stop + 2) * fall.row_samples
        )
        snr_db = 10 * np.log10(excess.sum() * step / (density * width))
        return Signal(
            middle,
            width,
            float(snr_db),
            float(start / self._rate),
            float((end - start) / self._rate),
        )

    def _close(self, rows: slice, columns: slice, middle: float, width: float) -> None:
        fall = self._fall
        # What is kept of tones lingers for some cells.
        rows = slice(max(rows.start - 2, 0), rows.stop + 2 + BOX // fall.cells_in_row)
        total: Powers = self._level[rows, columns].sum(axis=1, keepdims=True)
        bins_away: NDArray[np.float64] = np.abs(fall.frequencies - middle) * fall.size / self._rate
        bins_away = np.minimum(bins_away, np.abs(fall.size - bins_away))
        bins_wide, squares = width * fall.size / self._rate, np.maximum(bins_away, 1) ** 2
        skirt = _SKIRT * bins_wide * total.max() / squares
        # A clean carrier has no such skirt, and must not hide weak signals far from it.
        near = bins_wide + _LEAK_BINS
        if (seen := (bins_away >= near) & (bins_away < 2 * near)).any():
            shown = _CREST * (self._level[rows, seen] * squares[seen]).max() / squares
            skirt = np.where(bins_away < near, skirt, np.minimum(skirt, shown))
        self._open[rows] &= self._level[rows] > skirt + self.floor
        self._open[rows, columns] = False
