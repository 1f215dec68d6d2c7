// From the caller's samples to aligned delay lines, one for each phase.

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using vector = hn::Vec<hn::ScalableTag<T>>;

template <class T>
constexpr std::size_t lanes = hn::MaxLanes(hn::ScalableTag<T>());

inline void
copy_floats(const void* in, std::size_t n, conversion /*convert*/, float* line, float* /*odd*/)
{
    std::memcpy(line, in, n * sizeof(float));
}

//! Every second sample of the two vectors at `in`, from the first or from the second on.
template <std::size_t Width, bool Odd>
HWY_INLINE vector<float> one_phase(const float* in)
{
    const hn::ScalableTag<float> d;
    const hn::Repartition<std::conditional_t<Width == 1, float, std::uint64_t>, decltype(d)>
        samples;
    const auto low = BitCast(samples, LoadU(d, in));
    const auto high = BitCast(samples, LoadU(d, in + lanes<float>));
    return BitCast(d, Odd ? ConcatOdd(samples, high, low) : ConcatEven(samples, high, low));
}

//! A sample is `Width` values: 1 if real, 2 if complex.
template <std::size_t Width>
void split_floats(const void* input, std::size_t n, conversion /*convert*/, float* even, float* odd)
{
    const hn::ScalableTag<float> d;
    const auto* in = static_cast<const float*>(input);
    std::size_t i = 0;
    for (; i + lanes<float> <= n; i += lanes<float>) {
        // Both before either store, so that they share their loads.
        const auto evens = one_phase<Width, false>(in + 2 * i);
        const auto odds = one_phase<Width, true>(in + 2 * i);
        StoreU(evens, d, even + i);
        StoreU(odds, d, odd + i);
    }
    for (; i < n; i += Width) {
        std::copy_n(in + 2 * i, Width, even + i);
        std::copy_n(in + 2 * i + Width, Width, odd + i);
    }
}

template <class T>
HWY_INLINE T from_int16(std::int16_t sample, conversion convert)
{
    if constexpr (std::is_same_v<T, float>) {
        return (static_cast<float>(sample) - convert.offset) * convert.scale;
    } else {
        return sample;
    }
}

template <class D, class V>
HWY_INLINE hn::Vec<D> from_int32(D d, V integers, conversion convert)
{
    if constexpr (std::is_same_v<hn::TFromD<D>, float>) {
        return Mul(Sub(ConvertTo(d, integers), Set(d, convert.offset)), Set(d, convert.scale));
    } else if constexpr (std::is_same_v<hn::TFromD<D>, double>) {
        return PromoteTo(d, integers);
    } else {
        return integers;
    }
}

template <class T>
void widen_int16(const void* input, std::size_t n, conversion convert, T* line, T* /*odd*/)
{
    const hn::ScalableTag<T> d;
    const hn::Rebind<std::int16_t, decltype(d)> shorts;
    const hn::Rebind<std::int32_t, decltype(d)> words;
    const auto* in = static_cast<const std::int16_t*>(input);
    std::size_t i = 0;
    for (; i + lanes<T> <= n; i += lanes<T>) {
        StoreU(from_int32(d, PromoteTo(words, LoadU(shorts, in + i)), convert), d, line + i);
    }
    for (; i < n; ++i) {
        line[i] = from_int16<T>(in[i], convert);
    }
}

template <class T>
void split_int16(const void* input, std::size_t n, conversion convert, T* even, T* odd)
{
    static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the even sample is the low half");
    const hn::ScalableTag<T> d;
    const hn::Rebind<std::int32_t, decltype(d)> words;
    const hn::Repartition<std::int16_t, decltype(words)> shorts;
    const auto* in = static_cast<const std::int16_t*>(input);
    std::size_t i = 0;
    for (; i + lanes<T> <= n; i += lanes<T>) {
        const auto both = BitCast(words, LoadU(shorts, in + 2 * i));
        StoreU(from_int32(d, hn::ShiftRight<16>(hn::ShiftLeft<16>(both)), convert), d, even + i);
        StoreU(from_int32(d, hn::ShiftRight<16>(both), convert), d, odd + i);
    }
    for (; i < n; ++i) {
        even[i] = from_int16<T>(in[2 * i], convert);
        odd[i] = from_int16<T>(in[2 * i + 1], convert);
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
