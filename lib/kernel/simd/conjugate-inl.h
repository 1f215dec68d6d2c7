// The IQ corrector's two loops, on interleaved I and Q.

#if defined(HALFBAND_CONJUGATE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_CONJUGATE_INL_H
#undef HALFBAND_CONJUGATE_INL_H
#else
#define HALFBAND_CONJUGATE_INL_H
#endif

#include "kernel/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

constexpr std::size_t conjugate_vectors = 4;
constexpr std::size_t conjugate_step = conjugate_vectors * lanes<float>;

HWY_INLINE vector<float> in_turn(float even, float odd)
{
    return OddEven(Set(hn::ScalableTag<float>(), odd), Set(hn::ScalableTag<float>(), even));
}

inline void add_moments(const float* x, std::size_t n, std::complex<float> centre, iq_moments& sums)
{
    const hn::ScalableTag<float> d;
    const auto middle = in_turn(centre.real(), centre.imag());
    vectors<float, 6> totals = { Zero(d), Zero(d), Zero(d), Zero(d), Zero(d), Zero(d) };
    vectors<float, 2> peaks = { Zero(d), Zero(d) };
    std::size_t i = 0;
    for (; i + 2 * lanes<float> <= n; i += 2 * lanes<float>) {
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 2; ++k) {
            const auto v = Sub(LoadU(d, x + i + k * lanes<float>), middle);
            totals[k] = Add(totals[k], v);
            totals[2 + k] = MulAdd(v, v, totals[2 + k]);
            totals[4 + k] = MulAdd(v, Shuffle2301(v), totals[4 + k]);
            peaks[k] = Max(peaks[k], Abs(v));
        }
    }
    HWY_ALIGN std::array<float, 3 * lanes<float>> kept;
    for (std::size_t k = 0; k < 3; ++k) {
        Store(Add(totals[2 * k], totals[2 * k + 1]), d, &kept[k * lanes<float>]);
    }
    for (std::size_t lane = 0; lane < lanes<float>; lane += 2) {
        sums.sum += std::complex<double>(kept[lane], kept[lane + 1]);
        sums.ii += kept[lanes<float> + lane];
        sums.qq += kept[lanes<float> + lane + 1];
        sums.iq += kept[2 * lanes<float> + lane];
    }
    double peak = GetLane(MaxOfLanes(d, Max(peaks[0], peaks[1])));
    for (; i < n; i += 2) {
        const std::complex<double> v = std::complex<float>(x[i], x[i + 1]) - centre;
        sums.sum += v;
        sums.ii += v.real() * v.real();
        sums.qq += v.imag() * v.imag();
        sums.iq += v.real() * v.imag();
        peak = std::max({ peak, std::abs(v.real()), std::abs(v.imag()) });
    }
    sums.peak = std::max(sums.peak, peak * peak);
}

inline void conjugate_filter(const conjugate_taps& taps, const float* x, std::size_t n, float* out)
{
    const hn::ScalableTag<float> d;
    const auto offset = in_turn(taps.offset.real(), taps.offset.imag());
    const auto signs = in_turn(1, -1);
    const auto gain = Set(d, taps.gain);
    const std::size_t count = taps.count;
    const std::complex<float>* const w = taps.conjugate;
    std::size_t i = 0;
    for (; i + conjugate_step <= n; i += conjugate_step) {
        vectors<float, conjugate_vectors> sums;
        HALFBAND_UNROLL
        for (std::size_t v = 0; v < conjugate_vectors; ++v) {
            sums[v] = MulAdd(gain, LoadU(d, x + i + v * lanes<float> - (count - 1)), offset);
        }
        for (std::size_t k = 0; k < count; ++k) {
            const auto real = Mul(signs, Set(d, w[k].real()));
            const auto imaginary = Set(d, w[k].imag());
            HALFBAND_UNROLL
            for (std::size_t v = 0; v < conjugate_vectors; ++v) {
                const auto past = LoadU(d, x + i + v * lanes<float> - 2 * k);
                sums[v] = MulAdd(imaginary, Shuffle2301(past), MulAdd(real, past, sums[v]));
            }
        }
        HALFBAND_UNROLL
        for (std::size_t v = 0; v < conjugate_vectors; ++v) {
            StoreU(sums[v], d, out + i + v * lanes<float>);
        }
    }
    for (; i < n; ++i) {
        const bool is_q = i % 2 != 0;
        const float* const own = x + i;
        const float* const partner = is_q ? own - 1 : own + 1;
        float sum =
            taps.gain * *(own - (count - 1)) + (is_q ? taps.offset.imag() : taps.offset.real());
        for (std::size_t k = 0; k < count; ++k) {
            sum += (is_q ? -w[k].real() : w[k].real()) * *(own - 2 * k) +
                   w[k].imag() * *(partner - 2 * k);
        }
        out[i] = sum;
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
