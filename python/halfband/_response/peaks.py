"""Worst cases of a response, found between grid points as well as on them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Curve = Callable[[Floats], Floats]

# A lobe is 1 / ntaps wide; this leaves six points on each in the middle of a band.
_POINTS_PER_LOBE = 10
_FEWEST_POINTS = 96
_ZOOM = np.linspace(0, 1, 17)
_NEIGHBOURS = np.array([[-1], [0], [1]])


def peaks(curve: Curve, grid: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Return the places and heights of the maxima of `curve`, given its `values` on `grid`."""
    return _refined(curve, grid, values, _tops(values), 1)


def crests_and_troughs(curve: Curve, grid: Floats) -> tuple[Floats, Floats]:
    """Return the places and values of its maxima above 0 and its minima below 0, in order."""
    values = curve(grid)
    # Each sign by itself, since the grid may hold a single point of a lobe that is being born.
    crests, troughs = _tops(values), _tops(-values)
    signs = np.repeat([1, -1], [crests.size, troughs.size])
    places, sizes = _refined(curve, grid, values, np.concatenate([crests, troughs]), signs)
    order = np.argsort(places)
    order = order[sizes[order] > 0]
    return places[order], (signs * sizes)[order]


def _tops(values: Floats) -> NDArray[np.intp]:
    padded = np.concatenate([[-np.inf], values, [-np.inf]])
    return np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]))


def _refined(
    curve: Curve, grid: Floats, values: Floats, tops: NDArray[np.intp], signs: NDArray[Any] | int
) -> tuple[Floats, Floats]:
    """Return the places and heights of the maxima of ``signs * curve`` near the points `tops`."""
    around = tops.clip(1, grid.size - 2) + _NEIGHBOURS
    places, heights = grid[around], signs * values[around]
    low, high = places[0], places[2]

    step = (high - low) / 32
    first = np.minimum(np.maximum(_vertex(places, heights), low + step), high - step)
    places = first + step * _NEIGHBOURS
    best = np.minimum(np.maximum(_vertex(places, signs * curve(places)), low), high)
    refined, rough = signs * curve(best), signs * values[tops]
    better = refined > rough
    return np.where(better, best, grid[tops]), np.where(better, refined, rough)


def _vertex(places: Floats, heights: Floats) -> Floats:
    """Return the top of the parabola through each column's three points, if it has one."""
    with np.errstate(all="ignore"):
        slopes = (heights[1:] - heights[:-1]) / (places[1:] - places[:-1])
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
