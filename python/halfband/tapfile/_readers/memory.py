"""Memory images: binary or hexadecimal words, as in Xilinx .mif and $readmemh files."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from .._contents import Contents, Options, choose
from .._numbers import is_number, machine_words
from .._text import Piece, filled_lines
from .cells import SEPARATORS, rough_cells
from .titles import data_lines, without_table_comments

_HEX_WORD = re.compile(r"(?:0[xX])?[0-9a-fA-F]{2,16}")
_ADDRESS_LINE = re.compile(
    r'(?m)^[ \t"]*@[0-9][0-9a-fA-F]{0,15}(?:[ \t][ \t0-9a-fA-F_]*)?(?://|[",;]*$)'
)
_NAMES_FLOATS = re.compile(r"(?i)\b(?:single|float(?:32)?|ieee)\b")
_WIDEN = "extend the sign to whole digits"


def matches(text: str) -> bool:
    return bool(_ADDRESS_LINE.search(text) and _ADDRESS_LINE.search(without_table_comments(text)))


def read(text: str, options: Options) -> Contents:
    """Read a $readmemh or $readmemb file that gives addresses."""
    choose(["0"], options.column, "")
    lines = filled_lines(without_table_comments(text))
    start = next(i for i, line in enumerate(lines) if _ADDRESS_LINE.match(line.text))
    # Words may come before the first address, and titles before those.
    while start and re.fullmatch(r"[0-9a-fA-F_ \t]+", lines[start - 1].text):
        start -= 1
    data_lines([*lines[:start], Piece("0", lines[start].line)])
    words: list[Piece] = []
    for line in lines[start:]:
        for cell in rough_cells(line.text.replace("_", "")):
            if not cell.startswith("@"):
                words.append(Piece(cell, line.line))
            elif not re.fullmatch(f"(?i)@0*{len(words):x}", cell):
                raise line.error(f"should be at address {len(words):x}; list every tap, in order")
    if all(re.fullmatch("[01]+", word.text) for word in words):
        if any(1 < len(word.text) < 8 for word in words):
            raise words[0].error("could be binary or hexadecimal; save the taps as .coe")
        return Contents(machine_words(words, 2, None, _WIDEN), "binary words")
    return hexadecimal(words, text)


def column(lines: Sequence[Piece], text: str) -> Contents | None:
    """Read a column of binary or hexadecimal words, if that is what follows the titles."""
    words: list[Piece] = []
    for line in reversed(lines):
        word = line._replace(text=line.text.strip(SEPARATORS))
        if re.fullmatch("[01]+", word.text) or _HEX_WORD.fullmatch(word.text):
            words.append(word)
        elif words or is_number(word.text):
            break
    words.reverse()
    numbered = {word.line for word in words}
    others = (line for line in lines if line.line not in numbered)
    if not words or any(all(map(is_number, rough_cells(line.text))) for line in others):
        return None
    widest = max(words, key=lambda word: len(word.text))
    even = all(len(word.text) == len(widest.text) for word in words)
    padded = even and len(widest.text) > 1 and any(word.text[0] == "0" for word in words)
    binary = not any(word.text.strip("01") for word in words)
    if binary and not padded and len(widest.text) >= 8:
        raise widest.error("could be binary or decimal; pad binary words to one width with zeros")
    prefixed = all(word.text[:2].lower() == "0x" for word in words)
    lettered = even and not all(is_number(word.text) for word in words)
    if not (binary and padded) and not prefixed and not lettered:
        if padded:
            raise widest.error("could be decimal or hexadecimal; write 0x, or drop the padding")
        return None
    # Only titles may stand around the words.
    data_lines([Piece("0", line.line) if line.line in numbered else line for line in lines])
    if binary:
        return Contents(machine_words(words, 2, None, _WIDEN), "Xilinx .mif")
    return hexadecimal(words, text)


def hexadecimal(words: Sequence[Piece], text: str) -> Contents:
    """Read two's complement words, or the bits of IEEE floats as MATLAB's num2hex gives them."""
    digits = [word.text.lower().removeprefix("0x") for word in words]
    for size, smallest in ((8, 1e-60), (4, 1e-25)):
        if not all(re.fullmatch(f"[0-9a-f]{{{2 * size}}}", word) for word in digits):
            continue
        floats = np.frombuffer(bytes.fromhex("".join(digits)), f">f{size}")
        # As integers, such words would all be near half of full scale.
        sizes = np.unique(np.abs(floats[floats != 0]))
        if not (sizes.size and smallest < sizes[0] and 1e-6 < sizes[-1] < 1e10):
            continue
        if size == 8 or _NAMES_FLOATS.search(text):
            return Contents(floats.astype(float), "hexadecimal floats")
        if np.count_nonzero(sizes > 1e-6) > 2:
            raise words[0].error(
                "could be an integer or a float's bits; write decimals, or add a comment '% float'"
            )
    return Contents(machine_words(words, 16, None, _WIDEN), "hexadecimal words")
