// The image probe's work before and after each transform. Lengths need not be whole vectors.

#if defined(HALFBAND_PROBE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_PROBE_INL_H
#undef HALFBAND_PROBE_INL_H
#else
#define HALFBAND_PROBE_INL_H
#endif

#include "kernel/simd/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

inline void multiply(const float* a, const float* b, std::size_t n, float* out)
{
    const hn::ScalableTag<float> d;
    std::size_t i = 0;
    for (; i + lanes<float> <= n; i += lanes<float>) {
        StoreU(Mul(LoadU(d, a + i), LoadU(d, b + i)), d, out + i);
    }
    for (; i < n; ++i) {
        out[i] = a[i] * b[i];
    }
}

#if HWY_HAVE_FLOAT64

//! One vector of bins from `k` on. In double, as a square needs twice the range.
template <class D>
HWY_INLINE void
add_mirror_bins(D d, const float* bins, std::size_t size, std::size_t k, const mirror_sums& sums)
{
    const hn::Rebind<float, D> floats;
    auto real = Zero(floats);
    auto imaginary = Zero(floats);
    LoadInterleaved2(floats, bins + 2 * k, real, imaginary);
    const auto up_re = PromoteTo(d, real);
    const auto up_im = PromoteTo(d, imaginary);
    LoadInterleaved2(floats, bins + 2 * (size + 1 - k - Lanes(d)), real, imaginary);
    const auto down_re = PromoteTo(d, Reverse(floats, real));
    const auto down_im = PromoteTo(d, Reverse(floats, imaginary));

    double* total = sums.positive + k;
    StoreU(MulAdd(up_re, up_re, MulAdd(up_im, up_im, LoadU(d, total))), d, total);
    total = sums.negative + k;
    StoreU(MulAdd(down_re, down_re, MulAdd(down_im, down_im, LoadU(d, total))), d, total);
    total = sums.product_real + k;
    StoreU(MulAdd(up_re, down_re, NegMulAdd(up_im, down_im, LoadU(d, total))), d, total);
    total = sums.product_imaginary + k;
    StoreU(MulAdd(up_re, down_im, MulAdd(up_im, down_re, LoadU(d, total))), d, total);
}

inline void add_mirror_sums(const float* bins, std::size_t size, mirror_sums sums)
{
    // Single bins up to the first whole vector keep the sums aligned.
    for (std::size_t k = 1; k <= size / 2;) {
        if (k % lanes<double> == 0 && k + lanes<double> <= size / 2) {
            add_mirror_bins(hn::ScalableTag<double>(), bins, size, k, sums);
            k += lanes<double>;
        } else {
            add_mirror_bins(hn::CappedTag<double, 1>(), bins, size, k++, sums);
        }
    }
}

#endif

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
