// The transforms of a fast convolution.
//
// 2N real values, as a polynomial modulo x^2N + 1, are N complex ones modulo x^N - j: the first
// half is the real part and the second the imaginary (Crandall and Fagin's right-angle
// convolution). Each pass splits every modulus x^n - w^4 into the four x^(n/4) - w j^k, so one
// block has one twiddle. The bins stay in whatever order that leaves them, as they are only
// multiplied.

#if defined(HALFBAND_TRANSFORM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_TRANSFORM_INL_H
#undef HALFBAND_TRANSFORM_INL_H
#else
#define HALFBAND_TRANSFORM_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

constexpr std::size_t transform_lanes = std::min<std::size_t>(lanes<float>, 8);
using transform_tag = hn::FixedTag<float, transform_lanes>;
//! In memory, a vector of real parts is followed by that of their imaginary parts.
constexpr std::size_t complex_step = 2 * transform_lanes;
//! Blocks of up to this many values go through all their passes while in the L1 cache.
constexpr std::size_t cached_values = 2048;

struct complex_vector {
    // Written out, as on ARM the implicit ones would be compiled for the baseline processor.
    HWY_INLINE complex_vector() {} // NOLINT(modernize-use-equals-default)
    HWY_INLINE complex_vector(hn::Vec<transform_tag> real, hn::Vec<transform_tag> imaginary)
        : re(real), im(imaginary)
    {
    }

    hn::Vec<transform_tag> re;
    hn::Vec<transform_tag> im;
};

using quartet = complex_vector[4]; // NOLINT(modernize-avoid-c-arrays): see `vectors`

HWY_INLINE complex_vector load(const float* from, std::size_t apart = transform_lanes)
{
    complex_vector z = { LoadU(transform_tag(), from), LoadU(transform_tag(), from + apart) };
    keep_in_register(z.re);
    keep_in_register(z.im);
    return z;
}

HWY_INLINE void store(const complex_vector& z, float* to, std::size_t apart = transform_lanes)
{
    StoreU(z.re, transform_tag(), to);
    StoreU(z.im, transform_tag(), to + apart);
}

template <bool Conjugate>
HWY_INLINE complex_vector times(const complex_vector& z, const complex_vector& w)
{
    if constexpr (Conjugate) {
        return { MulAdd(z.im, w.im, Mul(z.re, w.re)), NegMulAdd(z.re, w.im, Mul(z.im, w.re)) };
    } else {
        return { NegMulAdd(z.im, w.im, Mul(z.re, w.re)), MulAdd(z.re, w.im, Mul(z.im, w.re)) };
    }
}

HWY_INLINE void sum_and_difference(complex_vector& a, complex_vector& b)
{
    const complex_vector sum = { Add(a.re, b.re), Add(a.im, b.im) };
    b = { Sub(a.re, b.re), Sub(a.im, b.im) };
    a = sum;
}

template <bool Inverse>
HWY_INLINE void butterfly(complex_vector& a, complex_vector& b, const complex_vector& w)
{
    if constexpr (Inverse) {
        sum_and_difference(a, b);
        b = times<true>(b, w);
    } else {
        b = times<false>(b, w);
        sum_and_difference(a, b);
    }
}

//! The first three powers of a twiddle, the same in all lanes or each lane with its own.
template <bool EachLane>
HWY_INLINE void load_twiddles(const float* from, quartet& w)
{
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < 3; ++k) {
        w[k + 1] = EachLane ? load(from + k * complex_step)
                            : complex_vector{ Set(transform_tag(), from[2 * k]),
                                              Set(transform_tag(), from[2 * k + 1]) };
    }
}

template <bool Inverse>
HWY_INLINE void butterfly(quartet& z, const quartet& w)
{
    if constexpr (Inverse) {
        complex_vector even = z[0];
        complex_vector odd = z[1];
        sum_and_difference(even, odd);
        complex_vector sum = { Add(z[2].re, z[3].re), Add(z[2].im, z[3].im) };
        complex_vector turned = { Sub(z[2].im, z[3].im), Sub(z[3].re, z[2].re) };
        sum_and_difference(even, sum);
        sum_and_difference(odd, turned);
        z[0] = even;
        z[1] = times<true>(odd, w[1]);
        z[2] = times<true>(sum, w[2]);
        z[3] = times<true>(turned, w[3]);
    } else {
        complex_vector odd = times<false>(z[1], w[1]);
        complex_vector rest = times<false>(z[3], w[3]);
        sum_and_difference(odd, rest);
        complex_vector half = times<false>(z[2], w[2]);
        sum_and_difference(z[0], half);
        sum_and_difference(z[0], odd);
        z[1] = odd;
        z[2] = { Sub(half.re, rest.im), Add(half.im, rest.re) };
        z[3] = { Add(half.re, rest.im), Sub(half.im, rest.re) };
    }
}

//! The pass between the window of real values and the `Radix` largest blocks.
template <bool Inverse, std::size_t Radix>
void outer_pass(const transform_tables& tables, const float* from, float* to)
{
    const std::size_t half = tables.size / 2;
    const std::size_t part = half / Radix;
    quartet w;
    load_twiddles<false>(tables.twiddles + block_twiddles, w);
    for (std::size_t at = 0; at < part; at += transform_lanes) {
        quartet z;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < Radix; ++k) {
            z[k] = Inverse ? load(from + 2 * (k * part + at)) : load(from + k * part + at, half);
        }
        if constexpr (Radix == 2) {
            butterfly<Inverse>(z[0], z[1], w[2]);
        } else {
            butterfly<Inverse>(z, w);
        }
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < Radix; ++k) {
            Inverse ? store(z[k], to + k * part + at, half) : store(z[k], to + 2 * (k * part + at));
        }
    }
}

//! On `count` blocks of `size` values each, the first of which has the number `block`.
template <bool Inverse>
void inner_pass(const transform_tables& tables,
                float* x,
                std::size_t size,
                std::size_t block,
                std::size_t count)
{
    const std::size_t part = size / 4;
    const float* twiddles = tables.twiddles + block * block_twiddles;
    for (; count != 0; --count, x += 3 * part, twiddles += block_twiddles) {
        quartet w;
        load_twiddles<false>(twiddles, w);
        for (const float* const end = x + part; x != end; x += complex_step) {
            quartet z;
            HALFBAND_UNROLL
            for (std::size_t k = 0; k < 4; ++k) {
                z[k] = load(x + k * part);
            }
            butterfly<Inverse>(z, w);
            HALFBAND_UNROLL
            for (std::size_t k = 0; k < 4; ++k) {
                store(z[k], x + k * part);
            }
        }
    }
}

//! Within each four lanes. It is its own inverse.
HWY_INLINE void transpose(quartet& z)
{
    const transform_tag d;
    HALFBAND_UNROLL
    for (const auto part : { &complex_vector::re, &complex_vector::im }) {
        const auto a = InterleaveLower(d, z[0].*part, z[2].*part);
        const auto b = InterleaveUpper(d, z[0].*part, z[2].*part);
        const auto c = InterleaveLower(d, z[1].*part, z[3].*part);
        const auto e = InterleaveUpper(d, z[1].*part, z[3].*part);
        z[0].*part = InterleaveLower(d, a, c);
        z[1].*part = InterleaveUpper(d, a, c);
        z[2].*part = InterleaveLower(d, b, e);
        z[3].*part = InterleaveUpper(d, b, e);
    }
}

//! Between two blocks of eight points, and the lower and the upper halves of both.
template <bool Inverse>
HWY_INLINE void split_vectors(complex_vector& a, complex_vector& b, const float* twiddles)
{
    const transform_tag d;
    if constexpr (Inverse) {
        butterfly<true>(a, b, load(twiddles));
    }
    const complex_vector lower = { ConcatLowerLower(d, b.re, a.re),
                                   ConcatLowerLower(d, b.im, a.im) };
    b = { ConcatUpperUpper(d, b.re, a.re), ConcatUpperUpper(d, b.im, a.im) };
    a = lower;
    if constexpr (!Inverse) {
        butterfly<false>(a, b, load(twiddles));
    }
}

//! Calls `step(at, z, twiddles)` on each four vectors, which it stores.
template <class Step>
HWY_INLINE void each_quartet(
    const transform_tables& tables, float* x, std::size_t first, std::size_t size, Step step)
{
    for (std::size_t at = first; at < first + size; at += 4 * complex_step) {
        quartet z;
        step(at, z, tables.twiddles_in_lanes + at / 4 * lane_twiddles(transform_lanes));
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            store(z[k], x + at + k * complex_step);
        }
    }
}

HWY_INLINE void load_quartet(const float* from, quartet& z)
{
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < 4; ++k) {
        z[k] = load(from + k * complex_step);
    }
}

//! A pass of its own, as one long chain of steps would leave the processor waiting.
template <bool Inverse>
void halving_pass(const transform_tables tables, float* x, std::size_t first, std::size_t size)
{
    each_quartet(tables, x, first, size, [x](std::size_t at, quartet& z, const float* w) HWY_ATTR {
        load_quartet(x + at, z);
        if constexpr (Inverse) {
            transpose(z);
        }
        split_vectors<Inverse>(z[0], z[1], w + 3 * complex_step);
        split_vectors<Inverse>(z[2], z[3], w + 4 * complex_step);
    });
}

// NOLINTNEXTLINE(misc-no-recursion): one level for each factor of four
inline void to_bins(const transform_tables tables, float* x, std::size_t size, std::size_t block)
{
    const std::size_t first = block * size - tables.size;
    if (size > cached_values) {
        inner_pass<false>(tables, x + first, size, block, 1);
        for (std::size_t k = 0; k < 4; ++k) {
            to_bins(tables, x, size / 4, 4 * block + k);
        }
        return;
    }
    for (std::size_t count = 1; count * complex_step < size; count *= 4) {
        inner_pass<false>(tables, x + first, size / count, block * count, count);
    }
    if constexpr (transform_lanes == 8) {
        halving_pass<false>(tables, x, first, size);
    }
    each_quartet(tables, x, first, size,
                 [x](std::size_t at, quartet& z, const float* from) HWY_ATTR {
                     quartet w;
                     load_quartet(x + at, z);
                     transpose(z);
                     load_twiddles<true>(from, w);
                     butterfly<false>(z, w);
                 });
}

template <bool Several>
HWY_INLINE void weigh(const spectrum_product& product, std::size_t size, std::size_t at, quartet& z)
{
    const float* weights = product.weights + at;
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < 4; ++k) {
        z[k] = times<false>(load(product.spectra[0] + at + k * complex_step),
                            load(weights + k * complex_step));
    }
    for (std::size_t term = 1; Several && term < product.terms; ++term) {
        weights += size + spectrum_gap;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            const complex_vector bins = load(product.spectra[term] + at + k * complex_step);
            const complex_vector w = load(weights + k * complex_step);
            z[k] = { NegMulAdd(bins.im, w.im, MulAdd(bins.re, w.re, z[k].re)),
                     MulAdd(bins.re, w.im, MulAdd(bins.im, w.re, z[k].im)) };
        }
    }
}

template <bool Several>
// NOLINTNEXTLINE(misc-no-recursion)
void from_bins(const transform_tables tables,
               const spectrum_product product,
               float* x,
               std::size_t size,
               std::size_t block)
{
    const std::size_t first = block * size - tables.size;
    if (size > cached_values) {
        for (std::size_t k = 0; k < 4; ++k) {
            from_bins<Several>(tables, product, x, size / 4, 4 * block + k);
        }
        inner_pass<true>(tables, x + first, size, block, 1);
        return;
    }
    each_quartet(tables, x, first, size,
                 [&](std::size_t at, quartet& z, const float* from) HWY_ATTR {
                     quartet w;
                     weigh<Several>(product, tables.size, at, z);
                     load_twiddles<true>(from, w);
                     butterfly<true>(z, w);
                     if constexpr (transform_lanes == 4) {
                         transpose(z);
                     }
                 });
    if constexpr (transform_lanes == 8) {
        halving_pass<true>(tables, x, first, size);
    }
    for (std::size_t count = size / (4 * complex_step); count != 0; count /= 4) {
        inner_pass<true>(tables, x + first, size / count, block * count, count);
    }
}

//! The outer pass leaves a power of four of vectors in each block.
inline std::size_t outer_radix(const transform_tables& tables)
{
    return (tables.size / complex_step & 0x55555555U) != 0 ? 4 : 2;
}

inline void transform(const transform_tables& tables, const float* window, float* bins)
{
    const std::size_t radix = outer_radix(tables);
    (radix == 4 ? outer_pass<false, 4> : outer_pass<false, 2>)(tables, window, bins);
    for (std::size_t k = 0; k < radix; ++k) {
        to_bins(tables, bins, tables.size / radix, radix + k);
    }
}

inline void transform_back(const transform_tables& tables,
                           const spectrum_product& product,
                           float* scratch,
                           float* window)
{
    const std::size_t radix = outer_radix(tables);
    for (std::size_t k = 0; k < radix; ++k) {
        (product.terms > 1 ? from_bins<true> : from_bins<false>)(tables, product, scratch,
                                                                 tables.size / radix, radix + k);
    }
    (radix == 4 ? outer_pass<true, 4> : outer_pass<true, 2>)(tables, scratch, window);
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
