"""The best multiplierless half-band for a length, a band and a digit budget."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from time import monotonic

from tqdm import tqdm

from .._arguments import band_edge, positive
from .._errors import refusal
from .._suggestions import skip_if_on_trial, with_tried_suggestions
from ._digits import whole_number
from ._taps import FixedHalfband
from ._tree import Alphabet, Tree

MAX_SEARCH_TAPS = 127
MAX_SEARCH_BITS = 18


@with_tried_suggestions
def search(
    ntaps: int,
    passband: float,
    *,
    total_digits: int | None = None,
    max_digits: int = 3,
    fraction_bits: int = 10,
    fs: float = 1.0,
    time_limit: float = 50.0,
    progress: bool | None = None,
) -> FixedHalfband:
    """Return the half-band of shifts and adds that has the most stop-band attenuation.

    The overall gain is free: the centre tap may be any multiple of ``2**-fraction_bits`` up to
    1/2, and the other taps any such multiple that is no larger than the centre. The result has a
    passband gain above 1/2 and at most 1; its `output_gain` brings that near 1.

    Parameters
    ----------
    ntaps : int
        Length: 3, 7, 11, ... up to 127. Outer taps come back as zero if digits are short.
    passband : float
        Passband edge in the units of `fs`, in (0, fs/4). The stop band starts at
        ``fs/2 - passband``. For a Hilbert transformer, give ``fs/4 - edge``.
    total_digits : int, optional
        Most non-zero signed digits over the centre and one side, at least 2. No limit by default.
    max_digits : int
        Most non-zero signed digits in one tap, at least 1.
    fraction_bits : int
        Bits after the binary point, 2 to 18.
    fs : float
        Sample rate.
    time_limit : float
        Seconds after which the best filter so far is returned. ``math.inf`` waits for the proof.
    progress : bool, optional
        Whether to draw a progress bar on standard error. By default, if that is a terminal.

    Returns
    -------
    FixedHalfband
        With `attenuation_db`, and `proven_best`, which is False if time ran out before every
        better filter was ruled out. Of equal responses, the one with fewer digits is returned.

    Raises
    ------
    ValueError
        If an argument is out of range.

    Examples
    --------
    >>> found = search(15, 0.149, total_digits=9)
    >>> found.attenuation_db > 52, found.signed_digits, found.proven_best
    (True, 9, True)
    """
    start = monotonic()
    pairs, remainder = divmod(whole_number(ntaps, "ntaps", 3, MAX_SEARCH_TAPS) + 1, 4)
    if remainder:
        raise refusal("ntaps", ntaps, "must be 3, 7, 11, ...", 4 * pairs - 1, 4 * pairs + 3)
    if time_limit != math.inf:
        time_limit = positive("time_limit", time_limit)
    max_digits = min(whole_number(max_digits, "max_digits", 1), MAX_SEARCH_BITS)
    budget = max_digits * (pairs + 1)
    if total_digits is not None:
        budget = min(budget, whole_number(total_digits, "total_digits", 2))
    shift = whole_number(fraction_bits, "fraction_bits", 2, MAX_SEARCH_BITS)
    edge = band_edge("passband", passband, positive("fs", fs))
    skip_if_on_trial()
    tree = Tree(pairs, edge, Alphabet(shift, max_digits), budget)

    proven_best = False
    with _progress_bar(time_limit, progress) as bar:
        for _ in _steps(tree, pairs):
            elapsed = monotonic() - start
            if elapsed >= time_limit:
                break
            bar.set_description_str(f"best {tree.attenuation_db:.2f} dB", refresh=False)
            bar.update(elapsed - bar.n)
        else:
            proven_best = True
    return replace(tree.best, attenuation_db=tree.attenuation_db, proven_best=proven_best)


def _steps(tree: Tree, pairs: int) -> Iterator[None]:
    """Take turns at ever wider skims and at the proof, which each better filter shortens."""
    # When rounding dwarfs the ripple, a shorter filter is near the best and far easier to find.
    for fewer in (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28):
        if fewer < pairs:
            yield from tree.skim_shorter(128 if fewer <= 8 else 16, fewer)
    yield from tree.skim(4)
    proof = tree.exhaust()
    for width in (32, 256, 2048, 16384):
        yield from tree.skim(width)
        turn = width // 4
        for _ in islice(proof, turn):
            turn -= 1
            yield
        if turn:
            return
    yield from proof


def _progress_bar(time_limit: float, progress: bool | None) -> tqdm:
    limited = time_limit < math.inf
    return tqdm(
        total=time_limit if limited else None,
        desc="searching",
        bar_format="{desc} |{bar}| {n:.0f} of at most {total:g} s"
        if limited
        else "{desc} {elapsed}",
        disable=None if progress is None else not progress,
        leave=False,
    )
