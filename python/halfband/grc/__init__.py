"""What the GNU Radio Companion blocks call, in the editor and in the code that it generates.

Generated flowgraphs outlive a release, so these names and their keys stay as they are.

Settings come as a dict of parameter id to value. Keywords would not do: in a callback, GRC puts
``self.`` before every word that is also the name of a variable.
"""

from ._editor import review, taps_or_stand_in
from ._floats import (
    decimator_stages,
    hilbert_arguments,
    interpolator_stages,
    merge_taps,
    split_taps,
)
from ._integers import integer_halfband, integer_hilbert
from ._plans import channel_for, follow_track, plan_for, plans_for, replan, replan_bank, tune_bank
from ._release_1_0 import preview, probe_arguments, verdict
from ._running import Tuning, retune
from ._sideband import sideband_taps_for
from ._variables import cascade_taps_for, fractional_taps_for, hilbert_taps_for, lowpass_taps_for

__all__ = [
    "Tuning",
    "cascade_taps_for",
    "channel_for",
    "decimator_stages",
    "follow_track",
    "fractional_taps_for",
    "hilbert_arguments",
    "hilbert_taps_for",
    "integer_halfband",
    "integer_hilbert",
    "interpolator_stages",
    "lowpass_taps_for",
    "merge_taps",
    "plan_for",
    "plans_for",
    "preview",
    "probe_arguments",
    "replan",
    "replan_bank",
    "retune",
    "review",
    "sideband_taps_for",
    "split_taps",
    "taps_or_stand_in",
    "tune_bank",
    "verdict",
]
