"""The Memory Initialization File of Intel's Quartus. Xilinx's .mif is a plain column of words."""

from __future__ import annotations

import re

from .._contents import Contents, Options, choose
from .._numbers import machine_words
from .._text import Piece, pieces, without_comments

_BEGIN = re.compile(r"(?i)\bCONTENT\s+BEGIN\b")
_RADIX_LINE = re.compile(
    r"(?im)^[ \t]*(?:\w+[ \t]*=[ \t]*\w+[ \t]*;[ \t]*){0,3}(?:ADDRESS|DATA)_RADIX *="
)
_COMMENT = re.compile(r"--.*|%[^%]*%?")
_STATEMENT = re.compile(r"[^\s;][^;]*")
_ENTRY = re.compile(r"(?:(\w{1,32})|\[\s*(\w{1,32})\s*\.\.\s*(\w{1,32})\s*\])\s*:([^:]+)")
_RADICES = {"BIN": 2, "OCT": 8, "DEC": 10, "UNS": 10, "HEX": 16}
_MAX_DEPTH = 1 << 16


def matches(text: str) -> bool:
    return bool(_RADIX_LINE.search(text) or re.search(r"(?im)^[ \t]*CONTENT\s+BEGIN\b", text))


def read(text: str, options: Options) -> Contents:
    choose(["0"], options.column, "")
    text = without_comments(text, _COMMENT)
    begin = _BEGIN.search(text)
    if not begin:
        raise ValueError("this Quartus .mif lacks its CONTENT BEGIN")
    head = text[: begin.end()]
    depth, width = _size(head, "DEPTH", _MAX_DEPTH), _size(head, "WIDTH", 64)
    address_radix = _radix(head, "ADDRESS_RADIX")
    memory: dict[int, Piece] = {}
    written = 0
    for entry in pieces(_STATEMENT, text[begin.end() :], head.count("\n") + 1):
        if entry.text.upper() == "END":
            break
        addresses, values = _entry(entry, address_radix, depth)
        written += len(addresses)
        if written > 4 * depth:
            raise entry.error("sets addresses that were set several times before; list each once")
        memory |= {a: values[i % len(values)] for i, a in enumerate(addresses)}
    else:
        raise ValueError("this Quartus .mif lacks its END; was it cut short?")
    if len(memory) < depth:
        missing = min(set(range(depth)) - set(memory))
        raise ValueError(f"address {missing} of {depth} has no value; list it, or correct DEPTH")
    words = [memory[address] for address in range(depth)]
    return Contents(machine_words(words, _radix(head, "DATA_RADIX"), width, ""), "Quartus .mif")


def _size(head: str, keyword: str, most: int) -> int:
    match = re.search(rf"(?i)\b{keyword}\s*=\s*([0-9]{{1,9}})\s*;", head)
    if not match or not 1 <= int(match[1]) <= most:
        raise ValueError(f"this Quartus .mif needs a line '{keyword} = N;' with N from 1 to {most}")
    return int(match[1])


def _radix(head: str, keyword: str) -> int:
    match = re.search(rf"(?i)\b{keyword}\s*=\s*(\w+)", head)
    if not match or match[1].upper() not in _RADICES:
        raise ValueError(f"this Quartus .mif must give {keyword} as one of {', '.join(_RADICES)}")
    return _RADICES[match[1].upper()]


def _entry(entry: Piece, radix: int, depth: int) -> tuple[range, list[Piece]]:
    """Read ``A : D``, ``A : D0 D1 ...`` or ``[A0..A1] : D0 D1 ...``, which repeats its values."""
    match = _ENTRY.fullmatch(entry.text)
    if not match:
        raise entry.error("is not 'address : value;'")
    values = [Piece(word, entry.line) for word in match[4].split()]
    try:
        first = int(match[1] or match[2], radix)
        last = int(match[3], radix) if match[3] else first + len(values) - 1
    except ValueError:
        raise entry.error(f"has an address that is not in radix {radix}") from None
    if not first <= last < depth:
        raise entry.error(f"has an address outside the DEPTH of {depth}")
    return range(first, last + 1), values
