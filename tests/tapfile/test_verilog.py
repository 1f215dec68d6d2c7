"""The generated Verilog, run by Icarus Verilog, against exact arithmetic and the integer blocks."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from gnuradio.halfband import design, fixed, tapfile

pytestmark = pytest.mark.skipif(not shutil.which("iverilog"), reason="needs Icarus Verilog")

HALFBANDS = {
    **{f"preset {ntaps}": fixed.preset(ntaps) for ntaps in (3, 7, 11, 15)},
    "searched": fixed.search(23, 0.18, total_digits=14),
    "18 bits": fixed.quantize(design.halfband(ntaps=63, passband=0.22), 18),
    "zero end taps": fixed.from_integers([0, -1, 0, 9, 16, 9, 0, -1, 0]),
    "no shift": fixed.from_integers([1, 2, 1], 0),
    "all negative": fixed.from_integers([-1, 0, -4, -8, -4, 0, -1], 1),
    "widest taps": fixed.from_integers([2**30 - 1, 1 - 2**30, 2**30 - 1], 31),
    "longest shift": fixed.from_integers([3, 8, 3], 52),
}
FILTERS = HALFBANDS | {f"{name}, Hilbert": taps.to_hilbert() for name, taps in HALFBANDS.items()}

BENCH = """
module bench;
    reg clk = 0, rst, in_valid;
    reg [{width}-1:0] in_data;
    reg [{width}+1:0] stimulus [0:{clocks}-1];
    wire out_valid;
    wire signed [{width}-1:0] {outputs};
    integer n;
    dut #(.WIDTH({width})) dut (clk, rst, in_valid, in_data, out_valid, {outputs});
    initial begin
        $readmemh("stimulus.hex", stimulus);
        for (n = 0; n < {clocks}; n = n + 1) begin
            {{rst, in_valid, in_data}} = stimulus[n];
            #1 clk = 1;
            #1 clk = 0;
            if (out_valid !== 0) $display(n + 1, " ", {displayed});
        end
    end
endmodule
"""


def stimulus(taps, width=16):
    """Noise at full scale and at the rounding level, and the signs that make the largest sums."""
    random = np.random.default_rng(taps.integers.size)
    least, most = -(2 ** (width - 1)), 2 ** (width - 1) - 1
    signs = np.sign(taps.integers[::-1])
    worst = [np.where(sign * signs > 0, most, least) for sign in (1, -1)]
    length = taps.integers.size + 1
    parts = [
        random.integers(least, most + 1, 500),
        random.integers(-9, 10, 200),
        random.choice([least, most], 200),
        *(np.full(length, level) for level in (least, most)),
        *(part for part in worst for _ in range(2)),  # An odd length, so each meets both phases.
    ]
    samples = np.concatenate(parts)
    return samples if samples.size % 2 else samples[1:]


def simulate(folder, taps, samples, duty, width=16):
    """Return the outputs, and how many clocks after its last input each one came."""
    random = np.random.default_rng(1)
    hilbert = isinstance(taps, fixed.FixedHilbert)
    # A reset must clear the history, the phase and the outputs in flight.
    rows = [(1, 0, 0), *[(0, 1, -1)] * 3, (1, 1, -1)]
    fed = []
    for sample in samples.tolist():
        while random.random() > duty:
            rows.append((0, 0, int(random.integers(2 ** (width - 1)))))
        fed.append(len(rows))
        rows.append((0, 1, sample))
    rows += [(0, 0, 0)] * 20
    words = [(2 * rst + valid << width) + data % 2**width for rst, valid, data in rows]
    (folder / "stimulus.hex").write_text("".join(f"{word:x}\n" for word in words))
    outputs = ["out_i", "out_q"] if hilbert else ["out_data"]
    names = {"outputs": ", ".join(outputs), "displayed": ', " ", '.join(outputs)}
    (folder / "bench.v").write_text(BENCH.format(width=width, clocks=len(rows), **names))
    tapfile.write(folder / "dut.v", taps)

    build = ["iverilog", "-g2001", "-Wall", "-o", "bench", "bench.v", "dut.v"]
    assert subprocess.run(build, cwd=folder, capture_output=True, text=True).stderr == ""
    printed = subprocess.check_output(["vvp", "-n", "bench"], cwd=folder, text=True)
    clocks, *values = np.loadtxt(printed.splitlines(), dtype=np.int64).T
    return [value.tolist() for value in values], clocks - (fed if hilbert else fed[1::2])


def exact(taps, samples, width=16):
    def filtered(integers):
        sums = np.convolve(np.array(integers, object), samples.astype(object))[: samples.size]
        rounded = (sums + (1 << taps.shift >> 1)) >> taps.shift
        return np.clip(rounded, -(2 ** (width - 1)), 2 ** (width - 1) - 1).tolist()

    if isinstance(taps, fixed.FixedHilbert):
        delay = [0] * (taps.integers.size // 2)
        return [filtered([*delay, taps.center]), filtered(taps.integers.tolist())]
    return [filtered(taps.integers.tolist())[: samples.size // 2 * 2 : 2]]


def run_block(taps, samples):
    from gnuradio import blocks, gr, halfband

    if isinstance(taps, fixed.FixedHilbert):
        block, count = halfband.analytic_ss(*taps.analytic_arguments), 2
    else:
        block, count = halfband.decimator_ss(taps.integers, taps.shift), 1
    graph, sinks = gr.top_block(), [blocks.vector_sink_s() for _ in range(count)]
    source = blocks.vector_source_s(samples.tolist())
    graph.connect(source, block)
    for port, sink in enumerate(sinks):
        graph.connect((block, port), sink)
    graph.run()
    return [list(sink.data()) for sink in sinks]


@pytest.mark.parametrize("duty", [1.0, 0.6], ids=["every clock", "with gaps"])
@pytest.mark.parametrize("name", FILTERS)
def test_matches_the_integer_blocks_bit_for_bit(tmp_path, name, duty):
    taps = FILTERS[name]
    samples = stimulus(taps)
    outputs, latencies = simulate(tmp_path, taps, samples, duty)
    assert outputs == exact(taps, samples)
    stated = re.search(r"LATENCY = (\d+);", (tmp_path / "dut.v").read_text())
    assert set(latencies) == {int(stated[1])}
    assert outputs == run_block(taps, samples)


def test_the_uhd_set_matches_the_block(tmp_path, shared_data):
    sets = json.loads((shared_data / "coefficients.json").read_text())
    halfband = fixed.from_integers(next(s["taps"] for s in sets if s["name"] == "uhd_hb47"))
    for taps in (halfband, halfband.to_hilbert()):
        samples = stimulus(taps)
        outputs, _ = simulate(tmp_path, taps, samples, 0.9)
        assert {-32768, 32767} <= set(outputs[-1])
        assert outputs == run_block(taps, samples)


@pytest.mark.parametrize("width", [6, 24, 40])
@pytest.mark.parametrize("name", ["preset 11", "18 bits, Hilbert"])
def test_other_sample_widths_are_exact_too(tmp_path, name, width):
    samples = stimulus(FILTERS[name], width)
    outputs, _ = simulate(tmp_path, FILTERS[name], samples, 1.0, width)
    assert outputs == exact(FILTERS[name], samples, width)


@pytest.mark.parametrize("name", ["preset 15", "18 bits", "18 bits, Hilbert"])
def test_has_no_multiplier_and_one_adder_between_registers(tmp_path, name):
    tapfile.write(tmp_path / "dut.v", FILTERS[name])
    code = re.sub("//.*", "", (tmp_path / "dut.v").read_text())
    assert not set(code) & set("*/%")
    assert max(len(re.findall(" [-+] ", value)) for value in re.findall("<= (.*);", code)) == 1
