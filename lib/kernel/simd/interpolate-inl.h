// Raising the rate many times over: the phases lie side by side in the lanes, so nothing is summed
// across them.

#if defined(HALFBAND_INTERPOLATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_INTERPOLATE_INL_H
#undef HALFBAND_INTERPOLATE_INL_H
#else
#define HALFBAND_INTERPOLATE_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

template <std::size_t Width>
HWY_INLINE vector<float> in_every_lane(const float* sample)
{
    const hn::ScalableTag<float> d;
    std::conditional_t<Width == 1, float, std::uint64_t> bits;
    std::memcpy(&bits, sample, sizeof(bits));
    return BitCast(d, Set(hn::Repartition<decltype(bits), decltype(d)>(), bits));
}

template <std::size_t Width, std::size_t Taps>
void interpolate(const phase_rows& given, const float* x, std::size_t n, float* out)
{
    const hn::ScalableTag<float> d;
    const phase_rows rows = given;
    for (; n != 0; --n, x += Width, out += rows.values) {
        vectors<float, Taps> samples;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < Taps; ++k) {
            samples[k] = in_every_lane<Width>(x + k * Width);
        }
        for (std::size_t at = 0; at < rows.length; at += lanes<float>) {
            auto sum = Mul(samples[0], Load(d, rows.taps + at));
            HALFBAND_UNROLL
            for (std::size_t k = 1; k < Taps; ++k) {
                sum = MulAdd(samples[k], Load(d, rows.taps + k * rows.length + at), sum);
            }
            StoreU(sum, d, out + at);
        }
    }
}

template <std::size_t Width>
constexpr std::array interpolators = { &interpolate<Width, 2>, &interpolate<Width, 4>,
                                       &interpolate<Width, 6>,
                                       &interpolate<Width, most_phase_rows> };

inline interpolate_fn find_interpolator(std::size_t width, std::size_t taps)
{
    return (width == 1 ? interpolators<1> : interpolators<2>)[taps / 2 - 1];
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
