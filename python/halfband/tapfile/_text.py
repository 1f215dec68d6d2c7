"""From a path to clean text, however the file was saved."""

from __future__ import annotations

import codecs
import os
import re
import stat
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

MAX_BYTES = 16 << 20
# Bounds the time spent on a file that is plainly something else.
MAX_WORDS = 1_000_000

# UTF-32 first, as its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PLAIN_FORMS = str.maketrans(
    {
        **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\u2015\ufe63", "-"),
        **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
        **dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n"),
        **dict.fromkeys("\u201c\u201d\u201e", '"'),
        **dict.fromkeys("\u2018\u2019", "'"),
        **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", ""),
        **{chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)},  # Full-width forms.
    }
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")
_WORD_OR_MARK = re.compile(r"[\w.+-]+|\S")
_STRAY_CONTROLS = 2
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]{0,20}m")


class Piece(NamedTuple):
    """A line, or a part of one, with its line number."""

    text: str
    line: int

    def error(self, problem: str) -> ValueError:
        """Return the error that names this piece, to be raised."""
        text = self.text.strip()
        shown = text if len(text) <= 40 else text[:37] + "..."
        return ValueError(f"line {self.line}: {shown!r} {problem}")


def read_bytes(
    path: str | os.PathLike[str], most: int = MAX_BYTES, kind_of_file: str = "a tap file"
) -> bytes:
    # Checked before opening, which would block on a pipe.
    status = os.stat(path)
    if not stat.S_ISREG(status.st_mode):
        kind = "a directory" if stat.S_ISDIR(status.st_mode) else "a pipe, socket or device"
        raise ValueError(f"this is {kind}; name a regular file")
    with open(path, "rb") as file:
        data = file.read(most + 1)
    if len(data) > most:
        raise ValueError(f"{kind_of_file} may hold {most >> 20} MiB at most; is this a capture?")
    return data


def as_text(data: bytes) -> str:
    """Return a file's text with plain line ends, spaces and minus signs."""
    # DOS tools end a file with Ctrl-Z.
    text = _TERMINAL_COLOUR.sub("", decode(data).rstrip("\x1a\x00"))
    # A stray control character spoils a number, but need not spoil a comment.
    text = _CONTROL.sub("\ufffd", text, count=_STRAY_CONTROLS)
    if _CONTROL.search(text):
        raise ValueError("this is binary data, not text; save the taps as CSV, .npy, .mat or WAV")
    return text.replace("\r\n", "\n").translate(_PLAIN_FORMS)


def decode(data: bytes) -> str:
    encoding = next((e for mark, e in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    for high_bytes, name in ((data[1:4096:2], "utf-16-le"), (data[:4096:2], "utf-16-be")):
        if encoding is None and 2 * high_bytes.count(0) > len(high_bytes):
            encoding = name
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(f"this is damaged {encoding.upper()} text, or binary data") from None
    # Code pages differ only in letters, which no number holds.
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def without_comments(text: str, comment: re.Pattern[str], most: int = MAX_WORDS) -> str:
    """Return `text` with each match of `comment` blanked, and its lines where they were."""
    text = comment.sub(lambda match: " " + "\n" * match[0].count("\n"), text)
    if len(text) > most and next(islice(_WORD_OR_MARK.finditer(text), most, None), None):
        raise ValueError(f"a tap file may hold {most:,} words and marks at most")
    return text


def pieces(pattern: re.Pattern[str], text: str, line: int = 1) -> Iterator[Piece]:
    """Yield each match of `pattern` in `text`, whose first line has the number `line`."""
    position = 0
    for match in pattern.finditer(text):
        line += text.count("\n", position, match.start())
        position = match.start()
        yield Piece(match[0].rstrip(), line)


def filled_lines(text: str, line: int = 1) -> list[Piece]:
    """Return the lines that hold more than white space and empty spreadsheet cells."""
    lines = pieces(re.compile(r"\S[^\n]*"), text, line)
    return [piece for piece in lines if piece.text.strip(' \t,;|"')]
