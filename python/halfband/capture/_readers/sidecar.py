"""The text file that a PortaPack saves beside each capture."""

from __future__ import annotations

import math
import re
from pathlib import Path

from .._description import Capture, beside, segment, warn

_MOST_BYTES = 65536


def add_sidecar(capture: Capture) -> None:
    path = beside(capture.path, ".txt")
    if capture.path.suffix.lower() not in (".c16", ".c8") or not path.is_file():
        return
    with path.open("rb") as file:
        # Without its zeros and its mark, UTF-16 is ASCII as far as these lines go.
        text = re.sub(rb"\0|^\xff\xfe|^\xfe\xff|^\xef\xbb\xbf", b"", file.read(_MOST_BYTES)).decode(
            "latin-1"
        )
    capture.files.append(path)
    capture.rate = _setting(path, text, "sample_rate")
    capture.metadata = {"captures": [segment(0, _setting(path, text, "center_frequency"), None)]}


def _setting(path: Path, text: str, name: str) -> float | None:
    found = {
        each.strip()
        for each in re.findall(rf"(?i)(?:^|[\r\n])[ \t]*{name}[ \t]*=([^\r\n#]*)", text)
    }
    if not found:
        return None
    # A point before three digits may group thousands.
    is_plain = all(re.fullmatch(r"\d+(\.(\d\d?|\d{4,}))?([eE]\+?\d\d?)?", each) for each in found)
    if len(found) == 1 and is_plain and 0 < (value := float(min(found))) < math.inf:
        return value
    warn(f"{path} has no single plain number for {name}, so that is not used")
    return None
