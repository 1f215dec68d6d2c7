// The mixers, each fused with a change of sample format. A phasor is the product of one from a
// table, for the place in a short block, and one for the block.

#if defined(HALFBAND_MIX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_MIX_INL_H
#undef HALFBAND_MIX_INL_H
#else
#define HALFBAND_MIX_INL_H
#endif

#include "kernel/simd/load-inl.h"

#include <algorithm>
#include <limits>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! The oscillator over one block after another.
class rotator
{
public:
    HWY_INLINE explicit rotator(const rotation& table)
        : d_table(table), d_real(table.first.real()), d_imaginary(table.first.imag())
    {
    }

    HWY_INLINE void next_block()
    {
        const hn::ScalableTag<float> d;
        const auto sine = Set(d, static_cast<float>(d_imaginary));
        d_cosine = Set(d, static_cast<float>(d_real));
        d_sine = OddEven(sine, Neg(sine));
        d_phasor = OddEven(sine, d_cosine);
        d_swapped = OddEven(d_cosine, sine);
        const double real = d_real * d_table.stride.real() - d_imaginary * d_table.stride.imag();
        d_imaginary = d_real * d_table.stride.imag() + d_imaginary * d_table.stride.real();
        d_real = real;
    }

    //! The phasors from value `at` of the block on.
    HWY_INLINE vector<float> phasors(std::size_t at) const
    {
        const hn::ScalableTag<float> d;
        return MulAdd(Load(d, &d_table.cosines[at]), d_phasor,
                      Mul(Load(d, &d_table.sines[at]), d_swapped));
    }

    //! Complex samples times those phasors.
    HWY_INLINE vector<float> turned(vector<float> x, std::size_t at) const
    {
        const hn::ScalableTag<float> d;
        const auto y = MulAdd(Load(d, &d_table.cosines[at]), x,
                              Mul(Load(d, &d_table.sines[at]), Shuffle2301(x)));
        return MulAdd(d_cosine, y, Mul(d_sine, Shuffle2301(y)));
    }

private:
    vector<float> d_cosine = Zero(hn::ScalableTag<float>());
    vector<float> d_sine = Zero(hn::ScalableTag<float>());
    vector<float> d_phasor;
    vector<float> d_swapped;
    const rotation& d_table;
    double d_real;
    double d_imaginary;
};

//! Mixes one vector's worth of samples, which make two vectors.
template <class Stored, std::size_t Width>
HWY_INLINE void
mix_vector(const Stored* in, vector<float> offset, const rotator& turn, std::size_t at, float* out)
{
    const hn::ScalableTag<float> d;
    const value_reader<Stored, float, false> read(in, {});
    const auto first = Sub(read.whole(0), offset);
    if constexpr (Width == 2) {
        const auto second = Sub(read.whole(lanes<float>), offset);
        StoreU(turn.turned(first, at), d, out);
        StoreU(turn.turned(second, at + lanes<float>), d, out + lanes<float>);
    } else {
        const hn::RebindToSigned<decltype(d)> places;
        HALFBAND_UNROLL
        for (std::size_t half = 0; half < 2 * lanes<float>; half += lanes<float>) {
            const auto each_twice = hn::ShiftRight<1>(Iota(places, static_cast<int>(half)));
            const auto x = TableLookupLanes(first, IndicesFromVec(d, each_twice));
            StoreU(Mul(x, turn.phasors(at + half)), d, out + half);
        }
    }
}

template <class Stored, std::size_t Width>
void mix_in(const void* in, std::size_t n, float offset, const rotation& table, float* out)
{
    const auto* from = static_cast<const Stored*>(in);
    const auto offsets = Set(hn::ScalableTag<float>(), offset);
    rotator turn(table);
    while (n != 0) {
        turn.next_block();
        const std::size_t count = std::min(n, rotation::samples);
        std::size_t i = 0;
        for (; i + lanes<float> <= count; i += lanes<float>) {
            mix_vector<Stored, Width>(from + Width * i, offsets, turn, 2 * i, out + 2 * i);
        }
        if (i != count) {
            std::array<Stored, Width * lanes<float>> last{};
            std::array<float, 2 * lanes<float>> mixed;
            std::copy(from + Width * i, from + Width * count, last.data());
            mix_vector<Stored, Width>(last.data(), offsets, turn, 2 * i, mixed.data());
            std::copy_n(mixed.data(), 2 * (count - i), out + 2 * i);
        }
        from += Width * count;
        out += 2 * count;
        n -= count;
    }
}

//! Rounds and saturates. Returns how many samples in the first `values` had to be saturated.
template <class Stored, std::size_t Width>
HWY_INLINE std::size_t
store_numbers(vector<float> numbers, vector<float> offset, std::size_t values, Stored* out)
{
    const hn::ScalableTag<float> d;
    if constexpr (std::is_same_v<Stored, float>) {
        StoreU(numbers, d, out);
        return 0;
    } else {
        const auto least = Set(d, std::numeric_limits<Stored>::min() - 0.5F);
        const auto most = Set(d, std::numeric_limits<Stored>::max() + 0.5F);
        const auto fits = And(Ge(numbers, least), Lt(numbers, most));
        std::size_t clipped = 0;
        if (HWY_UNLIKELY(!AllTrue(d, fits))) {
            const auto over = VecFromMask(d, AndNot(fits, FirstN(d, values)));
            clipped = CountTrue(d, MaskFromVec(Width == 1 ? over : Or(over, Shuffle2301(over))));
            // A NaN becomes silence.
            numbers = Clamp(IfThenElse(Eq(numbers, numbers), numbers, offset), least, most);
        }
        const hn::Rebind<Stored, decltype(d)> stored;
        StoreU(DemoteTo(stored, NearestInt(numbers)), stored, out);
        return clipped / Width;
    }
}

//! One vector of numbers to store, from sample `first` of a block on.
template <std::size_t Width>
HWY_INLINE vector<float> mixed_out(const float* in, std::size_t first, const rotator& turn)
{
    const hn::ScalableTag<float> d;
    const std::size_t at = 2 * first;
    const auto y = turn.turned(LoadU(d, in + at), at);
    if constexpr (Width == 1) {
        return one_phase<1, false>(
            y, turn.turned(LoadU(d, in + at + lanes<float>), at + lanes<float>));
    } else {
        return y;
    }
}

//! Mixes a whole block to integers, unless some would saturate. It says whether none does.
template <class Stored, std::size_t Width>
HWY_INLINE bool mix_unclipped(const float* in, float offset, const rotator& turn, Stored* out)
{
    constexpr std::size_t step = lanes<float> / Width;
    constexpr std::size_t together = 4 / sizeof(Stored);
    const hn::ScalableTag<float> d;
    const hn::RebindToUnsigned<decltype(d)> words;
    const hn::Repartition<std::uint16_t, decltype(d)> halves;
    const hn::Repartition<std::make_unsigned_t<Stored>, decltype(d)> stored;
    // Adding this rounds a number, and leaves its distance from the least in the low bits.
    constexpr float rounder = 0x1.8p23F;
    const auto least = Set(d, rounder - std::numeric_limits<Stored>::min());
    auto strays = Zero(words);
    for (std::size_t i = 0; i < rotation::samples; i += together * step) {
        vectors<std::uint32_t, together> numbers;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < together; ++k) {
            const auto y = Add(mixed_out<Width>(in, i + k * step, turn), Set(d, offset));
            numbers[k] = Xor(BitCast(words, Add(y, least)), BitCast(words, Set(d, rounder)));
            strays = Or(strays, numbers[k]);
        }
        auto packed = BitCast(
            stored, ConcatEven(halves, BitCast(halves, numbers[1]), BitCast(halves, numbers[0])));
        if constexpr (together == 4) {
            const auto upper =
                ConcatEven(halves, BitCast(halves, numbers[3]), BitCast(halves, numbers[2]));
            packed = ConcatEven(stored, BitCast(stored, upper), packed);
        }
        using bits = hn::TFromD<decltype(stored)>;
        StoreU(Xor(packed, Set(stored, static_cast<bits>(std::numeric_limits<Stored>::min()))),
               stored, reinterpret_cast<bits*>(out) + Width * i);
    }
    return AllTrue(words, Eq(hn::ShiftRight<8 * sizeof(Stored)>(strays), Zero(words)));
}

template <class Stored, std::size_t Width>
std::size_t mix_out(const float* in, std::size_t n, float offset, const rotation& table, void* out)
{
    constexpr std::size_t step = lanes<float> / Width;
    const auto offsets = Set(hn::ScalableTag<float>(), offset);
    auto* to = static_cast<Stored*>(out);
    std::array<Stored, lanes<float>> last{};
    std::size_t clipped = 0;
    rotator turn(table);
    for (std::size_t count = 0; n != 0; n -= count, in += 2 * count, to += Width * count) {
        turn.next_block();
        count = std::min(n, rotation::samples);
        if constexpr (std::is_integral_v<Stored>) {
            if (count == rotation::samples && mix_unclipped<Stored, Width>(in, offset, turn, to)) {
                continue;
            }
        }
        for (std::size_t i = 0; i < count; i += step) {
            clipped +=
                store_numbers<Stored, Width>(Add(mixed_out<Width>(in, i, turn), offsets), offsets,
                                             Width * std::min(step, count - i),
                                             i + step <= count ? to + Width * i : last.data());
        }
        std::copy_n(last.data(), Width * (count % step), to + Width * (count - count % step));
    }
    return clipped;
}

inline mix_in_fn find_input_mixer(const sample_format& format)
{
    return for_stored_type(format.type, [&](auto stored) {
        return format.width == 1 ? &mix_in<decltype(stored), 1> : &mix_in<decltype(stored), 2>;
    });
}

inline mix_out_fn find_output_mixer(const sample_format& format)
{
    return for_stored_type(format.type, [&](auto stored) {
        return format.width == 1 ? &mix_out<decltype(stored), 1> : &mix_out<decltype(stored), 2>;
    });
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
