import float64_models as model
import numpy as np
import pytest
import signals
from gnuradio.halfband import kernel

pytestmark = pytest.mark.usefixtures("target")


def stressing_input(rng, integers):
    worst = np.where(np.asarray(integers)[::-1] > 0, 32767, -32768)
    parts = [signals.noise(rng, 5001, np.int16), worst, ~worst, [0], worst, ~worst]
    return np.concatenate([*parts, np.full(2 * len(worst), -32768)]).astype(np.int16)


@pytest.mark.parametrize("bits", [4, 12, 15, 16, 18, 30])
def test_exact_for_any_width_length_and_cutting(bits):
    rng = np.random.default_rng(bits)
    for length in (3, 5, 15, 47, 49, 255, 1023):
        shift = int(rng.choice([0, bits - 2, bits]))
        halfband = np.round(signals.halfband(rng, length) * 2**bits).astype(int)
        halfband[length // 2] |= 1
        x = stressing_input(rng, halfband)
        decimator = kernel.decimator_ss(halfband, shift)
        y = np.concatenate([decimator.process(piece) for piece in signals.pieces(rng, x)])
        sums = model.exact_fir(halfband, x)[::2][: len(x) // 2]
        np.testing.assert_array_equal(y, model.rounded(sums, shift))

        halfband[length // 2 - 1] = halfband[length // 2 + 1] = 2 ** (bits - 1)
        hilbert = halfband * np.sign(np.arange(length) - length // 2)
        x = stressing_input(rng, hilbert)
        analytic = kernel.analytic_ss(hilbert, 2**bits - 3, shift)
        i, q = np.hstack([analytic.process(piece) for piece in signals.pieces(rng, x)])
        centre = (2**bits - 3) * model.delayed(x, length // 2).astype(np.int64)
        np.testing.assert_array_equal(i, model.rounded(centre, shift))
        np.testing.assert_array_equal(q, model.rounded(model.exact_fir(hilbert, x), shift))


@pytest.mark.parametrize("centre", range(32765, 32771))
def test_sums_at_the_edge_of_32_bits(centre):
    integers = [-16384, -centre, -16384]
    x = np.full(64, -32768, np.int16)
    wanted = model.rounded(model.exact_fir(integers, x)[::2], 17)
    np.testing.assert_array_equal(kernel.decimator_ss(integers, 17).process(x), wanted)


@pytest.mark.parametrize(
    ("integers", "shift", "cause"),
    [
        (
            [2**31 - 1, 0] * 100 + [2**31 - 1, 1] + [2**31 - 1, 0] * 100 + [2**31 - 1],
            30,
            "overflow",
        ),
        ([1, 2**40, 1], 40, "32 bits"),
        ([0.25, 0.5, 0.25], 0, "whole numbers"),
        ([1, 2, 1], -1, "shift must be from 0"),
        ([1, 2, 1], 64, "shift must be from 0"),
        ([1, 2, 1], 1.5, "whole number"),
        ([1, 60000, 120000, 60000, 1], 17, "zero at even distances"),
        ([600000, 1200000, 600001], 20, "symmetric"),
    ],
)
def test_refuses_what_would_not_be_bit_true(integers, shift, cause):
    with pytest.raises(ValueError, match=cause):
        kernel.decimator_ss(integers, shift)
