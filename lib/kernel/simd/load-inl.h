// From the caller's samples, in any format, to aligned delay lines.

#if defined(HALFBAND_LOAD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_LOAD_INL_H
#undef HALFBAND_LOAD_INL_H
#else
#define HALFBAND_LOAD_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! Turns numbers stored as `Stored` into values of `T`. Only float values are scaled.
template <class Stored, class T, bool Scaled = std::is_same_v<T, float>>
class value_reader
{
public:
    HWY_INLINE value_reader(const void* in, const sample_format& format)
        : d_in(static_cast<const Stored*>(in)), d_scale(format.scale), d_offset(format.offset)
    {
    }

    HWY_INLINE T one(std::size_t at) const
    {
        const auto number = static_cast<T>(d_in[at]); // NOLINT(bugprone-signed-char-misuse)
        if constexpr (Scaled) {
            return (number - d_offset) * d_scale;
        } else {
            return number;
        }
    }

    HWY_INLINE vector<T> whole(std::size_t at) const
    {
        const auto numbers = LoadU(hn::Rebind<Stored, tag>(), d_in + at);
        if constexpr (std::is_integral_v<Stored>) {
            return from_words(PromoteTo(words(), numbers));
        } else {
            return scaled(numbers);
        }
    }

    //! Two vectors' worth from `at` on, as the even and the odd samples of `Width` values.
    template <std::size_t Width>
    HWY_INLINE void split(std::size_t at, vector<T>& even, vector<T>& odd) const
    {
        if constexpr (std::is_integral_v<Stored> && Width == 1) {
            // With two numbers in each word, shifts do the work of shuffles.
            static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "even is the low half");
            constexpr int spare = 32 - 8 * sizeof(Stored);
            const auto both = pairs_in_words(at);
            even = from_words(top_number(hn::ShiftLeft<spare>(both)));
            odd = from_words(top_number(hn::ShiftLeft<2 * spare - 32>(both)));
        } else {
            const auto first = whole(at);
            const auto second = whole(at + lanes<T>);
            even = one_phase<Width, false>(first, second);
            odd = one_phase<Width, true>(first, second);
        }
    }

private:
    using tag = hn::ScalableTag<T>;
    using words = hn::Rebind<std::int32_t, tag>;

    HWY_INLINE hn::Vec<words> pairs_in_words(std::size_t at) const
    {
        using pair = std::conditional_t<sizeof(Stored) == 2, std::int32_t, std::uint16_t>;
        const hn::Rebind<pair, tag> pairs;
        const auto both =
            BitCast(pairs, LoadU(hn::Repartition<Stored, decltype(pairs)>(), d_in + at));
        if constexpr (sizeof(Stored) == 2) {
            return both;
        } else {
            return PromoteTo(words(), both);
        }
    }

    static HWY_INLINE hn::Vec<words> top_number(hn::Vec<words> word)
    {
        using extended = std::conditional_t<std::is_signed_v<Stored>, std::int32_t, std::uint32_t>;
        const auto bits = BitCast(hn::Rebind<extended, tag>(), word);
        return BitCast(words(), hn::ShiftRight<32 - 8 * sizeof(Stored)>(bits));
    }

    HWY_INLINE vector<T> from_words(hn::Vec<words> numbers) const
    {
        if constexpr (std::is_same_v<T, float>) {
            return scaled(ConvertTo(tag(), numbers));
        } else if constexpr (std::is_same_v<T, double>) {
            return PromoteTo(tag(), numbers);
        } else {
            return numbers;
        }
    }

    HWY_INLINE vector<T> scaled(vector<T> numbers) const
    {
        if constexpr (Scaled) {
            return Mul(Sub(numbers, Set(tag(), d_offset)), Set(tag(), d_scale));
        } else {
            return numbers;
        }
    }

    const Stored* d_in;
    float d_scale;
    float d_offset;
};

template <class Reader, class T>
void load_whole(const void* in, std::size_t n, const sample_format& format, T* line, T* /*odd*/)
{
    const Reader read(in, format);
    std::size_t i = 0;
    HALFBAND_UNROLL
    for (; i + lanes<T> <= n; i += lanes<T>) {
        StoreU(read.whole(i), hn::ScalableTag<T>(), line + i);
    }
    for (; i < n; ++i) {
        line[i] = read.one(i);
    }
}

//! A sample is `Width` values: 1 if real, 2 if complex.
template <class Reader, std::size_t Width, class T>
void load_split(const void* in, std::size_t n, const sample_format& format, T* even, T* odd)
{
    const hn::ScalableTag<T> d;
    const Reader read(in, format);
    std::size_t i = 0;
    for (; i + lanes<T> <= n; i += lanes<T>) {
        vectors<T, 2> phases;
        read.template split<Width>(2 * i, phases[0], phases[1]);
        StoreU(phases[0], d, even + i);
        StoreU(phases[1], d, odd + i);
    }
    for (; i < n; ++i) {
        even[i] = read.one(2 * i - i % Width);
        odd[i] = read.one(2 * i - i % Width + Width);
    }
}

inline void copy_floats(
    const void* in, std::size_t n, const sample_format& /*format*/, float* line, float* /*odd*/)
{
    std::memcpy(line, in, n * sizeof(float));
}

template <class Stored, class Reader = value_reader<Stored, float>>
constexpr loaders<float> scaling_loaders = { &load_whole<Reader, float>,
                                             &load_split<Reader, 1, float>,
                                             &load_split<Reader, 2, float> };

template <class T, class Reader = value_reader<std::int16_t, T>>
constexpr loaders<T> exact_loaders = { &load_whole<Reader, T>, &load_split<Reader, 1, T>, nullptr };

inline loaders<float> find_loaders(const sample_format& format)
{
    if (format.is_plain()) {
        using plain = value_reader<float, float, false>;
        return { &copy_floats, &load_split<plain, 1, float>, &load_split<plain, 2, float> };
    }
    return for_stored_type(format.type,
                           [](auto stored) { return scaling_loaders<decltype(stored)>; });
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
