// Outputs that share one row of taps, as all those of a decimator do. A few are summed at once for
// each load of the row, straight from the interleaved input.

#if defined(HALFBAND_DECIMATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_DECIMATE_INL_H
#undef HALFBAND_DECIMATE_INL_H
#else
#define HALFBAND_DECIMATE_INL_H
#endif

#include "kernel/simd/polyphase-inl.h"

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! The sum of the complex lanes of each of two vectors.
HWY_INLINE auto complex_sums(vector<float> first, vector<float> second)
{
    const hn::ScalableTag<float> d;
    const hn::Repartition<std::uint64_t, decltype(d)> samples;
    const auto a = BitCast(samples, first);
    const auto b = BitCast(samples, second);
    return sum_of_blocks<lanes<float>>(Add(BitCast(d, InterleaveLower(samples, a, b)),
                                           BitCast(d, InterleaveUpper(samples, a, b))));
}

//! Stores the samples in a vector, each of `Width` values, `stride` values apart.
template <std::size_t Width, std::size_t Lanes, class Vector>
HWY_INLINE void store_apart(Vector values, std::size_t stride, float* out)
{
    if constexpr (Lanes == Width) {
        StoreU(values, hn::FixedTag<float, Width>(), out);
    } else {
        const hn::FixedTag<float, Lanes / 2> half;
        store_apart<Width, Lanes / 2>(LowerHalf(half, values), stride, out);
        store_apart<Width, Lanes / 2>(UpperHalf(half, values), stride,
                                      out + Lanes / 2 / Width * stride);
    }
}

template <std::size_t Width, std::size_t Parts, std::size_t Count>
HWY_INLINE void store_outputs(const vectors<float, Count>& sums, std::size_t stride, float* out)
{
    const hn::FixedTag<float, 4> four;
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < Count; k += Width == 2 && Parts == 1 ? 2 : 4) {
        if constexpr (Width == 1 && Parts == 1) {
            store_apart<1, 4>(real_sums(&sums[k]), stride, out + k * stride);
        } else if constexpr (Parts == 1) {
            store_apart<2, 4>(complex_sums(sums[k], sums[k + 1]), stride, out + k * stride);
        } else if constexpr (Width == 1) {
            StoreU(real_sums(&sums[k]), four, out + k);
        } else {
            StoreU(complex_sums(Add(sums[k], Shuffle2301(sums[k + 1])),
                                Add(sums[k + 2], Shuffle2301(sums[k + 3]))),
                   four, out + k);
        }
    }
}

//! As many as have room in 16 registers, for their sums and for their addresses.
constexpr std::size_t outputs_at_once(std::size_t parts) { return parts == 2 ? 6 : 8; }

//! A sample is `Width` values, and a tap `Parts`. Output k starts `place(k)` values into `x`.
template <std::size_t Width, std::size_t Parts, class Place>
HWY_INLINE void
sum_group(const shared_row& row, const float* x, Place place, std::size_t stride, float* out)
{
    constexpr std::size_t group = outputs_at_once(Parts);
    const hn::ScalableTag<float> d;
    vectors<float, Parts * group> sums;
    HALFBAND_UNROLL
    for (auto& sum : sums) {
        sum = Zero(d);
    }
    const float* taps = row.taps;
    for (const float* const end = x + row.length; x != end; x += lanes<float>) {
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < group; ++k) {
            auto values = LoadU(d, x + place(k));
            if constexpr (Parts == 2) {
                keep_in_register(values);
            }
            HALFBAND_UNROLL
            for (std::size_t part = 0; part < Parts; ++part) {
                auto& sum = sums[Parts * k + part];
                sum = MulAdd(values, Load(d, taps + part * lanes<float>), sum);
            }
        }
        taps += Parts * lanes<float>;
    }
    store_outputs<Width, Parts, Parts * group>(sums, stride, out);
}

template <std::size_t Width, std::size_t Parts>
void decimate(const shared_row& given, const float* x, std::size_t count, float* out)
{
    constexpr std::size_t group = outputs_at_once(Parts);
    constexpr std::size_t out_width = std::max(Width, Parts);
    static_assert(decimated_together % group == 0);
    const shared_row row = given;
    for (; count >= group;
         count -= group, x += group * row.in_stride, out += group * row.out_stride) {
        const auto place = [&](std::size_t k) { return k * row.in_stride; };
        sum_group<Width, Parts>(row, x, place, row.out_stride, out);
    }
    if (count != 0) {
        // The places past the end repeat the last one, whose input is there.
        const auto place = [&](std::size_t k) { return std::min(k, count - 1) * row.in_stride; };
        std::array<float, out_width * group> last;
        sum_group<Width, Parts>(row, x, place, out_width, last.data());
        for (std::size_t k = 0; k < count; ++k) {
            std::memcpy(out + k * row.out_stride, &last[k * out_width], out_width * sizeof(float));
        }
    }
}

template <std::size_t Width>
void split_three_ways(const float* in, std::size_t groups, float* line, std::size_t stride)
{
    const hn::ScalableTag<float> d;
    using sample = std::conditional_t<Width == 1, float, std::uint64_t>;
    const hn::ScalableTag<sample> samples;
    std::size_t at = 0;
    for (; at + lanes<float> <= groups * Width; at += lanes<float>) {
        // Through a local, as `in` may not be aligned for, or aliased as, a wider type.
        HWY_ALIGN std::array<sample, 3 * lanes<sample>> together;
        vectors<sample, 3> phases;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 3; ++k) {
            Store(BitCast(samples, LoadU(d, in + 3 * at + k * lanes<float>)), samples,
                  &together[k * lanes<sample>]);
        }
        LoadInterleaved3(samples, together.data(), phases[0], phases[1], phases[2]);
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 3; ++k) {
            StoreU(BitCast(d, phases[k]), d, line + k * stride + at);
        }
    }
    for (; at < groups * Width; at += Width) {
        for (std::size_t k = 0; k < 3; ++k) {
            std::copy_n(in + 3 * at + k * Width, Width, line + k * stride + at);
        }
    }
}

inline split_fn find_three_way_split(std::size_t width)
{
    return width == 1 ? &split_three_ways<1> : &split_three_ways<2>;
}

inline decimate_fn find_decimator(std::size_t width, bool complex_taps)
{
    if (width == 1) {
        return complex_taps ? &decimate<1, 2> : &decimate<1, 1>;
    }
    return complex_taps ? &decimate<2, 2> : &decimate<2, 1>;
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
