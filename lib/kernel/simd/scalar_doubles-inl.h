// The NEON of 32-bit ARM has no vectors of doubles, so there these stand in for the loops on them.

#if defined(HALFBAND_SCALAR_DOUBLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_SCALAR_DOUBLES_INL_H
#undef HALFBAND_SCALAR_DOUBLES_INL_H
#else
#define HALFBAND_SCALAR_DOUBLES_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <algorithm>
#include <cmath>

#if !HWY_HAVE_FLOAT64
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

inline void add_mirror_sums(const float* bins, std::size_t size, mirror_sums sums)
{
    for (std::size_t k = 1; k <= size / 2; ++k) {
        const std::complex<double> up(bins[2 * k], bins[2 * k + 1]);
        const std::complex<double> down(bins[2 * (size - k)], bins[2 * (size - k) + 1]);
        sums.positive[k] += std::norm(up);
        sums.negative[k] += std::norm(down);
        sums.product_real[k] += (up * down).real();
        sums.product_imaginary[k] += (up * down).imag();
    }
}

template <std::size_t Phases>
void load_doubles(
    const void* in, std::size_t n, const sample_format& /*format*/, double* even, double* odd)
{
    const auto* const numbers = static_cast<const std::int16_t*>(in);
    for (std::size_t i = 0; i < Phases * n; ++i) {
        (i % Phases == 0 ? even : odd)[i / Phases] = numbers[i];
    }
}

inline void
filter_doubles(const folded_taps<double>& taps, const double* x, std::size_t n, double* out)
{
    for (std::size_t i = 0; i < n; ++i, ++x) {
        const double* weight = taps.weights.data();
        out[i] = 0;
        for (const tap_run& run : taps.runs) {
            for (std::size_t pair = 0; pair < run.pairs; ++pair) {
                const double late = *(x + run.back - pair);
                out[i] += *weight++ * (*(x + run.front + pair) + (run.subtract ? -late : late));
            }
        }
    }
}

inline void narrow_doubles(const double* sums,
                           const double* delayed,
                           double gain,
                           int shift,
                           std::size_t n,
                           std::int16_t* out)
{
    const auto half = static_cast<double>((std::int64_t{ 1 } << shift) >> 1);
    const double step = std::ldexp(1.0, -shift);
    for (std::size_t i = 0; i < n; ++i) {
        const double sum = gain * delayed[i] + half + (sums != nullptr ? sums[i] : 0);
        out[i] = static_cast<std::int16_t>(std::clamp(std::floor(sum * step), -32768.0, 32767.0));
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
#endif

#endif
