// A decimator that can tune, straight from complex integers. Each lane takes one span of the input:
// the samples from the centre of one output up to that of the next. Integers are narrow, so laying
// them out that way is cheap, and it lets mirrored samples share their multiplications.

#if defined(HALFBAND_INTEGER_DECIMATOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_INTEGER_DECIMATOR_INL_H
#undef HALFBAND_INTEGER_DECIMATOR_INL_H
#else
#define HALFBAND_INTEGER_DECIMATOR_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! Shuffles stay within pieces of a vector of this size.
constexpr std::size_t piece_bytes = 16;

template <std::size_t Bytes>
HWY_INLINE auto load_pieces(const std::uint8_t* in, std::size_t stride)
{
    const hn::FixedTag<std::uint8_t, Bytes> d;
    if constexpr (Bytes == piece_bytes) {
        return LoadU(d, in);
    } else {
        return Combine(d, load_pieces<Bytes / 2>(in + Bytes / 2 / piece_bytes * stride, stride),
                       load_pieces<Bytes / 2>(in, stride));
    }
}

//! Takes `Bytes` from each vector in turn, out of the lower or the upper half of every piece.
template <std::size_t Bytes>
HWY_INLINE vector<std::uint8_t> zip(bool upper, vector<std::uint8_t> a, vector<std::uint8_t> b)
{
    const hn::ScalableTag<hwy::UnsignedFromSize<Bytes>> d;
    return BitCast(hn::ScalableTag<std::uint8_t>(),
                   upper ? InterleaveUpper(d, BitCast(d, a), BitCast(d, b))
                         : InterleaveLower(d, BitCast(d, a), BitCast(d, b)));
}

//! What makes a stored number unsigned, if it is added or its bits are flipped.
template <class Stored>
constexpr std::make_unsigned_t<Stored> sign_bit =
    std::is_signed_v<Stored> ? 1U << (8 * sizeof(Stored) - 1) : 0;

//! Row k gets sample k of every span. A piece holds four I and then four Q, in 16 unsigned bits.
template <class Stored>
HWY_INLINE void
lay_out_spans(const std::uint8_t* in, std::size_t factor, vector<std::uint8_t>* rows)
{
    constexpr std::size_t size = sizeof(Stored);
    const hn::ScalableTag<std::uint8_t> d;
    const hn::ScalableTag<std::make_unsigned_t<Stored>> numbers;
    const std::size_t stride = 2 * size * factor;
    const vector<std::uint8_t>* const end = rows + factor;
    for (; rows < end; in += piece_bytes) {
        vectors<std::uint8_t, 4> x;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            x[k] = Xor(load_pieces<lanes<std::uint8_t>>(in + k * stride, 4 * stride),
                       BitCast(d, Set(numbers, sign_bit<Stored>)));
        }
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            if (size == 1 && k == 2 && rows >= end) {
                break;
            }
            const auto quarter = zip<2 * size>(k % 2 == 1, zip<size>(k >= 2, x[0], x[1]),
                                               zip<size>(k >= 2, x[2], x[3]));
            if constexpr (size == 1) {
                *rows++ = zip<1>(false, quarter, Zero(d));
                *rows++ = zip<1>(true, quarter, Zero(d));
            } else {
                *rows++ = quarter;
            }
        }
    }
}

//! The float whose last bit is worth 1. Any 16 bits that replace its lower half are added to it.
constexpr float carrier = 0x1p23F;

//! The I (part 0) or the Q of a row, plus the carrier.
HWY_INLINE vector<float> on_carrier(vector<std::uint8_t> row, std::size_t part)
{
    constexpr std::uint16_t upper_half = 0x4B00;
    const auto halves = Set(hn::ScalableTag<std::uint16_t>(), upper_half);
    return BitCast(hn::ScalableTag<float>(),
                   zip<2>(part == 1, row, BitCast(hn::ScalableTag<std::uint8_t>(), halves)));
}

//! The most outputs of one round, whose shares stay in the L1 cache.
constexpr std::size_t round_outputs = 128;
constexpr std::size_t shares_stride = round_outputs + spans_ahead(longest_reach, lanes<float>);

//! Stores the share of each span in the outputs around it: a line of I and one of Q for each.
//! `silence` is what a value of 0 becomes on the carrier.
template <std::size_t Reach, bool Tuned>
HWY_INLINE void store_shares(const span_filter& filter,
                             const vector<std::uint8_t>* rows,
                             vector<float> silence,
                             float* shares)
{
    const hn::ScalableTag<float> d;
    const float* weights = filter.weights;
    // For each reach: the I and Q of the even taps' sum, then those of the odd taps'.
    vectors<float, 4 * Reach> sums;
    const auto i = Sub(on_carrier(*rows, 0), silence);
    const auto q = Sub(on_carrier(*rows, 1), silence);
    const vectors<float, 2> first = { NegMulAdd(Set(d, weights[0]), q, i),
                                      MulAdd(Set(d, weights[0]), i, q) };
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < 4 * Reach; ++k) {
        sums[k] = Mul(Set(d, weights[1 + k / 2]), first[k % 2]);
    }
    const auto twice_silence = Add(silence, silence);
    const auto* late = rows + filter.factor;
    for (weights += 1 + 2 * Reach; ++rows < --late; weights += 1 + 2 * Reach) {
        vectors<float, 2> sum;
        vectors<float, 2> difference;
        HALFBAND_UNROLL
        for (std::size_t part = 0; part < 2; ++part) {
            sum[part] = Add(Sub(on_carrier(*rows, part), twice_silence), on_carrier(*late, part));
            difference[part] = Sub(on_carrier(*rows, part), on_carrier(*late, part));
        }
        vectors<float, 4> mixed = { sum[0], sum[1], difference[0], difference[1] };
        if constexpr (Tuned) {
            const auto tangent = Set(d, weights[0]);
            mixed[0] = NegMulAdd(tangent, difference[1], sum[0]);
            mixed[1] = MulAdd(tangent, difference[0], sum[1]);
            mixed[2] = NegMulAdd(tangent, sum[1], difference[0]);
            mixed[3] = MulAdd(tangent, sum[0], difference[1]);
        }
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4 * Reach; ++k) {
            sums[k] = MulAdd(Set(d, weights[1 + k / 2]), mixed[k % 4], sums[k]);
        }
    }
    HALFBAND_UNROLL
    for (std::size_t away = 0; away < Reach; ++away) {
        HALFBAND_UNROLL
        for (std::size_t part = 0; part < 2; ++part) {
            auto even = sums[4 * away + part];
            const auto odd = sums[4 * away + 2 + part];
            if (rows == late) {
                const auto middle = Sub(on_carrier(*rows, part), silence);
                even = MulAdd(Set(d, weights[1 + 2 * away]), middle, even);
            }
            Store(Add(even, odd), d, shares + (2 * (Reach + away) + part) * shares_stride);
            Store(Sub(even, odd), d, shares + (2 * (Reach - 1 - away) + part) * shares_stride);
        }
    }
}

template <std::size_t Reach>
HWY_INLINE void
sum_shares(const span_filter& filter, const float* shares, std::size_t count, float* out)
{
    const hn::ScalableTag<float> d;
    for (std::size_t m = 0; m < count; m += lanes<float>) {
        auto real = Set(d, filter.constant.real());
        auto imaginary = Set(d, filter.constant.imag());
        HALFBAND_UNROLL
        for (std::size_t span = 0; span < 2 * Reach; ++span) {
            const float* const share = shares + 2 * span * shares_stride + m + span;
            auto i = LoadU(d, share);
            auto q = LoadU(d, share + shares_stride);
            keep_in_register(i);
            keep_in_register(q);
            const auto cosine = Set(d, filter.turns[span].real());
            const auto sine = Set(d, filter.turns[span].imag());
            real = NegMulAdd(sine, q, MulAdd(cosine, i, real));
            imaginary = MulAdd(cosine, q, MulAdd(sine, i, imaginary));
        }
        store_alternating<1>(real, imaginary, out + 2 * m);
    }
}

template <class Stored, std::size_t Reach, bool Tuned>
void decimate_integers(const span_filter& given, const void* in, std::size_t count, float* out)
{
    constexpr std::size_t ahead = spans_ahead(Reach, lanes<float>);
    const span_filter filter = given;
    const auto silence =
        Set(hn::ScalableTag<float>(), carrier + sign_bit<Stored> + filter.whole_offset);
    const auto* from = static_cast<const std::uint8_t*>(in);
    const std::size_t span_bytes = 2 * sizeof(Stored) * filter.factor;
    const std::uint8_t* const end = from + (count + ahead) * span_bytes;
    // The next rows are laid out before these are summed, so that neither has to wait.
    vectors<std::uint8_t, 2 * longest_span> both_rows;
    auto* rows = both_rows;
    auto* next_rows = both_rows + longest_span;
    lay_out_spans<Stored>(from, filter.factor, rows);
    HWY_ALIGN std::array<float, 4 * Reach * shares_stride> shares;
    for (std::size_t done = 0, known = 0; done < count; done += round_outputs, known = ahead) {
        for (std::size_t line = 0; line < 4 * Reach && known != 0; ++line) {
            float* const start = &shares[line * shares_stride];
            std::copy_n(start + round_outputs, ahead, start);
        }
        const std::size_t outputs = std::min(round_outputs, count - done);
        for (; known < outputs + ahead; known += lanes<float>, std::swap(rows, next_rows)) {
            from += lanes<float> * span_bytes;
            if (from != end) {
                lay_out_spans<Stored>(from, filter.factor, next_rows);
            }
            store_shares<Reach, Tuned>(filter, rows, silence, &shares[known]);
        }
        sum_shares<Reach>(filter, shares.data(), outputs, out + 2 * done);
    }
}

template <class Stored, bool Tuned>
constexpr std::array<decimate_integers_fn, longest_reach> integer_decimators = {
    &decimate_integers<Stored, 1, Tuned>, &decimate_integers<Stored, 2, Tuned>,
    &decimate_integers<Stored, 3, Tuned>
};

inline decimate_integers_fn find_integer_decimator(value_type type, std::size_t reach, bool tuned)
{
    return for_stored_type(type, [&](auto stored) -> decimate_integers_fn {
        using Stored = decltype(stored);
        // No complex format is stored in unsigned words.
        if constexpr (std::is_integral_v<Stored> && !std::is_same_v<Stored, std::uint16_t>) {
            const auto& loops =
                tuned ? integer_decimators<Stored, true> : integer_decimators<Stored, false>;
            return reach <= longest_reach ? loops[reach - 1] : nullptr;
        } else {
            return nullptr;
        }
    });
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
