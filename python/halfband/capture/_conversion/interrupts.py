"""Let Ctrl-C end a recording from a pipe, which could never be made again."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator

from .._description import Chunk

_STOPS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


class GentleInterrupts:
    """Within this, an interrupt only ends `chunks`. So it cannot strike while a file is closed."""

    def __init__(self, active: bool) -> None:
        self.came = self._is_waiting = False
        can_catch = active and threading.current_thread() is threading.main_thread()
        self._stops = [
            stop
            for stop in _STOPS
            if can_catch and signal.getsignal(stop) is signal.default_int_handler
        ]

    def __enter__(self) -> GentleInterrupts:
        for stop in self._stops:
            signal.signal(stop, self._catch)
        return self

    def __exit__(self, *_: object) -> None:
        for stop in self._stops:
            signal.signal(stop, signal.default_int_handler)

    def _catch(self, *_: object) -> None:
        self.came = True
        if self._is_waiting:
            self._is_waiting = False
            raise _Stopped

    def chunks(self, source: Iterator[Chunk]) -> Iterator[Chunk]:
        while True:
            try:
                self._is_waiting = True
                chunk = None if self.came else next(source, None)
                self._is_waiting = False
            except _Stopped:
                return
            if chunk is None:
                return
            yield chunk


class _Stopped(BaseException):
    """Breaks off a read that may wait for ever."""
