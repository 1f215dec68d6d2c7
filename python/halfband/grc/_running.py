"""Changes to a flowgraph that is running."""

from __future__ import annotations

from collections.abc import Callable

from gnuradio import gr


def retune(block_id: str, change: Callable[[], object]) -> None:
    """Make a change, or log why it is refused: PyQt aborts if a slider's callback raises."""
    try:
        change()
    except Exception as error:  # The user's own expressions run in here, and may raise anything.
        gr.logger(block_id).warn(f"change refused, the old settings stay: {error}")
