// A mixer whose frequency rises or falls evenly. Each phasor is worked out from its own phase.

#if defined(HALFBAND_CHIRP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_CHIRP_INL_H
#undef HALFBAND_CHIRP_INL_H
#else
#define HALFBAND_CHIRP_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

// The series are long chains, so several vectors go through them side by side.
constexpr std::size_t chirp_vectors = 4;
using chirp_tile = vectors<float, chirp_vectors>;

//! 1 - x^2 / (k (k + 1)) (1 - x^2 / ((k + 2) (k + 3)) (...)), from k = First to k = 11
template <int First>
HWY_INLINE void taylor_series(const chirp_tile& squared, chirp_tile& sums)
{
    const hn::ScalableTag<float> d;
    constexpr int last = (13 - First) / 2;
    std::array<float, last + 1> terms = { 1 };
    HALFBAND_UNROLL
    for (int i = 1, k = First; i <= last; ++i, k += 2) {
        terms[i] = -terms[i - 1] / static_cast<float>(k * (k + 1));
    }
    HALFBAND_UNROLL
    for (int i = last; i >= 0; --i) {
        HALFBAND_UNROLL
        for (std::size_t v = 0; v < chirp_vectors; ++v) {
            sums[v] = i == last ? Set(d, terms[i]) : MulAdd(sums[v], squared[v], Set(d, terms[i]));
        }
    }
}

//! `index` has the numbers of its first samples.
HWY_INLINE void
chirp_one_tile(const float* in, vector<std::int32_t> index, const chirp_terms& terms, float* out)
{
    const hn::ScalableTag<float> d;
    const hn::RebindToSigned<decltype(d)> whole;
    const hn::RebindToUnsigned<decltype(d)> wrapping;
    const auto high = [&](std::uint64_t phase) {
        return static_cast<std::uint32_t>((phase + (1U << 31U)) >> 32U);
    };
    chirp_tile half;
    chirp_tile squared;
    HALFBAND_UNROLL
    for (std::size_t v = 0; v < chirp_vectors; ++v, index = Add(index, Set(whole, lanes<float>))) {
        const auto straight = Add(Set(wrapping, high(terms.phase)),
                                  Mul(Set(wrapping, high(terms.step)), BitCast(wrapping, index)));
        const auto place = ConvertTo(d, index);
        const auto turns = MulAdd(Mul(place, place), Set(d, terms.bend),
                                  Mul(ConvertTo(d, BitCast(whole, straight)), Set(d, 0x1p-32F)));
        // Half the angle is within a quarter turn, where the series reach float32's precision.
        half[v] = Mul(Sub(turns, Round(turns)), Set(d, 3.14159265F));
        squared[v] = Mul(half[v], half[v]);
    }
    chirp_tile half_sinc;
    chirp_tile half_cosine;
    taylor_series<2>(squared, half_sinc);
    taylor_series<1>(squared, half_cosine);
    HALFBAND_UNROLL
    for (std::size_t v = 0; v < chirp_vectors;
         ++v, in += 2 * lanes<float>, out += 2 * lanes<float>) {
        const auto half_sine = Mul(half[v], half_sinc[v]);
        const auto twice = Add(half_sine, half_sine);
        const auto cosine = NegMulAdd(twice, half_sine, Set(d, 1));
        const auto sine = Mul(twice, half_cosine[v]);
        const auto real = one_phase<1, false>(in);
        const auto imaginary = one_phase<1, true>(in);
        store_alternating<1>(NegMulAdd(imaginary, sine, Mul(real, cosine)),
                             MulAdd(real, sine, Mul(imaginary, cosine)), out);
    }
}

inline void chirp(const float* in, std::size_t n, const chirp_terms& given, float* out)
{
    constexpr std::size_t tile = chirp_vectors * lanes<float>;
    const hn::ScalableTag<std::int32_t> whole;
    const chirp_terms terms = given;
    auto index = Iota(whole, 0);
    std::size_t i = 0;
    for (; i + tile <= n; i += tile, index = Add(index, Set(whole, tile))) {
        chirp_one_tile(in + 2 * i, index, terms, out + 2 * i);
    }
    if (i != n) {
        std::array<float, 2 * tile> last{};
        std::copy(in + 2 * i, in + 2 * n, last.data());
        chirp_one_tile(last.data(), index, terms, last.data());
        std::copy_n(last.data(), 2 * (n - i), out + 2 * i);
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
