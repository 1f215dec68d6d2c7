"""Worst cases of a response, found between grid points as well as on them."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Curve = Callable[[Floats], Floats]

# A lobe is 1 / ntaps wide; this leaves six points on each in the middle of a band.
_POINTS_PER_LOBE = 10
_FEWEST_POINTS = 96
_ZOOM = np.linspace(0, 1, 17)


def peaks(curve: Curve, grid: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Return the places and heights of the maxima of `curve`, given its `values` on `grid`."""
    padded = np.r_[-np.inf, values, -np.inf]
    tops = np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]))
    middle = np.clip(tops, 1, grid.size - 2)
    around = middle + np.array([[-1], [0], [1]])
    places, heights = grid[around], values[around]
    low, high = places[0], places[2]

    step = (high - low) / 32
    first = np.clip(_vertex(places, heights), low + step, high - step)
    places = first + step * np.array([[-1], [0], [1]])
    best = np.clip(_vertex(places, curve(places)), low, high)
    refined = curve(best)
    better = refined > values[tops]
    return np.where(better, best, grid[tops]), np.where(better, refined, values[tops])


def _vertex(places: Floats, heights: Floats) -> Floats:
    """Return the top of the parabola through each column's three points, if it has one."""
    with np.errstate(all="ignore"):
        slopes = np.diff(heights, axis=0) / np.diff(places, axis=0)
        bend = (slopes[1] - slopes[0]) / (places[2] - places[0])
        top = (places[0] + places[1] - slopes[0] / bend) / 2
        return np.where((bend < 0) & np.isfinite(top), top, places[1])


def band_grid(low: float, high: float, ntaps: int) -> Floats:
    """Return frequencies that resolve every lobe, closest at the edges, where lobes crowd."""
    count = _FEWEST_POINTS + int(_POINTS_PER_LOBE * ntaps * (high - low))
    return low + (high - low) * np.sin(np.linspace(0, np.pi / 2, count)) ** 2


def maximum(curve: Curve, low: float, high: float, ntaps: int) -> float:
    """Return the largest value from `low` to `high` of a curve made by a filter of `ntaps`."""
    grid = band_grid(low, high, ntaps)
    return float(peaks(curve, grid, curve(grid))[1].max())


def reach(curve: Curve, limit: float, high: float, ntaps: int) -> float:
    """Return how far from 0 towards `high` the curve stays at or below `limit`."""
    grid = band_grid(0.0, high, ntaps)
    grid = np.union1d(grid, peaks(curve, grid, curve(grid))[0])
    over = curve(grid) > limit
    if not over.any():
        return high
    if over[0]:
        return 0.0
    for _ in range(10):
        first = int(over.argmax())
        grid = grid[first - 1] + (grid[first] - grid[first - 1]) * _ZOOM
        over = np.r_[False, curve(grid[1:-1]) > limit, True]
    return float(grid[0])
