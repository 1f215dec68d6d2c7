// Resampling by any ratio: each output is one row of taps times the input. I and Q lie in lines of
// their own, so that one row serves both.

#if defined(HALFBAND_POLYPHASE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_POLYPHASE_INL_H
#undef HALFBAND_POLYPHASE_INL_H
#else
#define HALFBAND_POLYPHASE_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

template <std::size_t Lanes, class Vector>
HWY_INLINE auto sum_of_blocks(Vector v)
{
    if constexpr (Lanes == 4) {
        return v;
    } else {
        const hn::FixedTag<float, Lanes / 2> half;
        return sum_of_blocks<Lanes / 2>(Add(LowerHalf(half, v), UpperHalf(half, v)));
    }
}

//! The sum of the lanes of each of four vectors.
HWY_INLINE auto real_sums(const vector<float>* sums)
{
    const hn::ScalableTag<float> d;
    const auto even =
        Add(InterleaveLower(d, sums[0], sums[2]), InterleaveUpper(d, sums[0], sums[2]));
    const auto odd =
        Add(InterleaveLower(d, sums[1], sums[3]), InterleaveUpper(d, sums[1], sums[3]));
    const auto all = Add(InterleaveLower(d, even, odd), InterleaveUpper(d, even, odd));
    return sum_of_blocks<lanes<float>>(all);
}

//! The taps for one output: a row of the table, or a cubic in the fraction past a row.
template <bool Cubic>
class tap_row
{
public:
    static constexpr std::size_t terms = Cubic ? 4 : 1;

    HWY_INLINE tap_row() {} // NOLINT: on ARM, an implicit one is compiled for the baseline

    HWY_INLINE void choose(const polyphase_bank& bank, std::uint64_t place)
    {
        constexpr std::uint64_t fraction = (std::uint64_t{ 1 } << place_bits) - 1;
        const std::uint64_t row = (place & fraction) * bank.count;
        if constexpr (Cubic) {
            // As the mantissa of a float from 1 to 2.
            const hn::ScalableTag<float> d;
            const auto bits =
                static_cast<std::uint32_t>((row & fraction) >> (place_bits - 23)) | 0x3F800000U;
            d_fraction = Sub(BitCast(d, Set(hn::ScalableTag<std::uint32_t>(), bits)), Set(d, 1));
        }
        d_taps = bank.rows + (row >> place_bits) * (terms * bank.length);
    }

    HWY_INLINE vector<float> taps(std::size_t at) const
    {
        const hn::ScalableTag<float> d;
        auto value = Load(d, d_taps + terms * at);
        HALFBAND_UNROLL
        for (std::size_t term = 1; term < terms; ++term) {
            value = MulAdd(value, d_fraction, Load(d, d_taps + terms * at + term * lanes<float>));
        }
        return value;
    }

private:
    vector<float> d_fraction;
    const float* d_taps;
};

//! Gives four values. Output k lies at `place(k)`.
template <std::size_t Width, bool Cubic, class Place>
HWY_INLINE void resample_group(
    const polyphase_bank& bank, const float* real, const float* imaginary, Place place, float* out)
{
    constexpr std::size_t group = 4 / Width;
    const hn::ScalableTag<float> d;
    tap_row<Cubic> rows[group]; // NOLINT(modernize-avoid-c-arrays): see `vectors`
    vectors<float, 4> sums;
    const auto add = [&](std::size_t at, auto is_first) HWY_ATTR {
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < group; ++k) {
            const auto taps = rows[k].taps(at); // NOLINT(modernize-avoid-c-arrays)
            HALFBAND_UNROLL
            for (std::size_t part = 0; part < Width; ++part) {
                const auto x =
                    LoadU(d, (part == 0 ? real : imaginary) + (place(k) >> place_bits) + at);
                auto& sum = sums[Width * k + part];
                sum = is_first ? Mul(taps, x) : MulAdd(taps, x, sum);
            }
        }
    };
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < group; ++k) {
        rows[k].choose(bank, place(k));
    }
    add(0, std::true_type());
    for (std::size_t at = lanes<float>; at < bank.length; at += lanes<float>) {
        add(at, std::false_type());
    }
    StoreU(real_sums(sums), hn::FixedTag<float, 4>(), out);
}

//! `Vectors` is the length of a row, or 0 for any. Short rows would else cost mostly their loop.
template <std::size_t Width, bool Cubic, std::size_t Vectors>
HWY_FLATTEN void resample(const polyphase_bank& given,
                          std::array<const float*, 2> lines,
                          std::uint64_t place,
                          std::uint64_t step,
                          std::size_t count,
                          float* out)
{
    constexpr std::size_t group = 4 / Width;
    const polyphase_bank bank = { given.rows, Vectors != 0 ? Vectors * lanes<float> : given.length,
                                  given.count };
    for (; count >= group; count -= group, place += group * step, out += 4) {
        resample_group<Width, Cubic>(
            bank, lines[0], lines[1], [&](std::size_t k) { return place + k * step; }, out);
    }
    if (count != 0) {
        // The places past the end repeat the last one, whose input is there.
        std::array<float, 4> last;
        resample_group<Width, Cubic>(
            bank, lines[0], lines[1],
            [&](std::size_t k) { return place + std::min(k, count - 1) * step; }, last.data());
        std::copy_n(last.data(), Width * count, out);
    }
}

template <std::size_t Width, bool Cubic>
constexpr std::array resamplers = { &resample<Width, Cubic, 0>, &resample<Width, Cubic, 1>,
                                    &resample<Width, Cubic, 2>, &resample<Width, Cubic, 3> };

inline resample_fn find_resampler(std::size_t width, bool cubic, std::size_t length)
{
    const std::size_t vectors = length <= 3 * lanes<float> ? length / lanes<float> : 0;
    if (width == 1) {
        return (cubic ? resamplers<1, true> : resamplers<1, false>)[vectors];
    }
    return (cubic ? resamplers<2, true> : resamplers<2, false>)[vectors];
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
