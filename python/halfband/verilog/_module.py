"""The module around the adders: its ports, delay lines and valid signal."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from . import _adder_tree
from ._adder_tree import Product
from ._keywords import KEYWORDS


class _Filter(NamedTuple):
    """What differs between the decimator and the Hilbert transformer."""

    summary: list[str]
    outputs: dict[str, Sequence[Product]]
    delay_lines: dict[str, tuple[int, str]]  # Name: length, and when it takes a sample.
    state: list[str]
    ready: str  # When a sample completes an output.


def module(name: str, taps: list[int], shift: int, center: int | None, notes: list[str]) -> str:
    """Return a decimator, or given its `center` a Hilbert transformer. `notes` are comments."""
    kind = _decimator(taps) if center is None else _hilbert(taps, center)
    identifier = f"{name}_filter" if name in KEYWORDS else name
    return "\n".join(_module(identifier, kind, shift, notes)) + "\n"


def _products(taps: list[int], operator: str, sample: Callable[[int], str]) -> list[Product]:
    """Pair the samples that share a tap. `sample` names the input of a given age."""
    last = len(taps) - 1
    return [
        Product(tap, sample(age), 1)
        if 2 * age == last
        else Product(tap, f"{sample(age)} {operator} {sample(last - age)}", 2)
        for age, tap in enumerate(taps[: last // 2 + 1])
        if tap
    ]


def _decimator(taps: list[int]) -> _Filter:
    # Output m leaves once x[2m + 1] is in, so the odd line is one sample ahead.
    def sample(age: int) -> str:
        return f"odd[{age // 2 + 1}]" if age % 2 else f"even[{age // 2}]"

    ages = [age for age, tap in enumerate(taps) if tap]
    even = 1 + max((age // 2 for age in ages if age % 2 == 0), default=0)
    odd = 1 + max((age // 2 + 1 for age in ages if age % 2), default=0)
    return _Filter(
        summary=[
            "Half-band decimator by 2, bit for bit as halfband.decimator_ss when WIDTH is 16.",
            "Each second input gives an output: the taps convolved with inputs 0, 1, ... 2m.",
        ],
        outputs={"data": _products(taps, "+", sample)},
        delay_lines={"even": (even, "in_valid && !phase"), "odd": (odd, "in_valid && phase")},
        state=[
            "reg phase;  // High when the next input is odd-numbered.",
            "always @(posedge clk)",
            "    if (rst) phase <= 1'b0;",
            "    else if (in_valid) phase <= !phase;",
            "",
        ],
        ready="in_valid && phase",
    )


def _hilbert(taps: list[int], center: int) -> _Filter:
    oldest = max(age for age, tap in enumerate(taps) if tap)
    return _Filter(
        summary=[
            "Hilbert transformer, bit for bit as halfband.analytic_ss when WIDTH is 16.",
            f"out_q is the taps convolved with the input; out_i is the input {len(taps) // 2} "
            "samples ago.",
        ],
        outputs={
            "i": [Product(center, f"history[{len(taps) // 2}]", 1)],
            "q": _products(taps, "-", "history[{}]".format),
        },
        delay_lines={"history": (oldest + 1, "in_valid")},
        state=[],
        ready="in_valid",
    )


def _module(name: str, kind: _Filter, shift: int, notes: list[str]) -> list[str]:
    pipeline = _adder_tree.build(kind.outputs, shift)
    ports = [
        "input  wire                    clk",
        "input  wire                    rst",
        "input  wire                    in_valid",
        "input  wire signed [WIDTH-1:0] in_data",
        "output wire                    out_valid",
        *(f"output reg  signed [WIDTH-1:0] out_{output}" for output in kind.outputs),
    ]
    body = [
        f"localparam LATENCY = {len(pipeline.stages) + 1};  // Clocks from in_valid to out_valid.",
        "localparam [WIDTH-1:0] LEAST = {1'b1, {(WIDTH-1){1'b0}}};",
        "localparam [WIDTH-1:0] MOST = ~LEAST;",
        "",
        *kind.state,
        *(line for item in kind.delay_lines.items() for line in _delay_line(item[0], *item[1])),
        "reg [LATENCY-1:0] valid;",
        "always @(posedge clk)",
        "    if (rst) valid <= {LATENCY{1'b0}};",
        f"    else valid <= {{valid[LATENCY-2:0], {kind.ready}}};",
        "assign out_valid = valid[LATENCY-1];",
        "",
        *pipeline.declarations,
        *_stages(pipeline.stages),
    ]
    return [
        *(f"// {line}" for line in kind.summary),
        "// Sums are exact; then add half, shift right and saturate. rst is synchronous and clears",
        "// the history. in_valid may be high on any or every clock.",
        *notes,
        "",
        "`default_nettype none",
        "",
        f"module {name} #(",
        "    parameter WIDTH = 16",
        ") (",
        ",\n".join(_indented(ports)),
        ");",
        *_indented(body),
        "endmodule",
        "",
        "`default_nettype wire",
    ]


def _delay_line(name: str, length: int, enable: str) -> list[str]:
    return [
        f"reg signed [WIDTH-1:0] {name} [0:{length - 1}];",
        f"always @(posedge clk) begin : shift_{name}",
        "    integer k;",
        "    if (rst) begin",
        f"        for (k = 0; k < {length}; k = k + 1) {name}[k] <= {{WIDTH{{1'b0}}}};",
        f"    end else if ({enable}) begin",
        f"        {name}[0] <= in_data;",
        f"        for (k = 1; k < {length}; k = k + 1) {name}[k] <= {name}[k-1];",
        "    end",
        "end",
        "",
    ]


def _stages(stages: list[list[str]]) -> list[str]:
    adders = [f"Adder tree, level {level}." for level in range(1, len(stages) - 2)]
    titles = ["Pair the samples that share a tap.", *adders, "Add half.", "Shift and saturate."]
    lines = []
    for title, statements in zip(titles, stages, strict=True):
        lines += ["", f"// {title}", "always @(posedge clk) begin", *_indented(statements), "end"]
    return lines


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}".rstrip() for line in lines]
