// A tuned decimator, straight from complex integers. Each lane takes one span of the input: the
// samples from the centre of one output to that of the next. Integers are narrow, so laying them
// out that way is cheap, and it lets mirrored samples share their multiplications.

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
    const vector<std::uint8_t>* const last = rows + factor;
    for (; rows <= last; in += piece_bytes) {
        vectors<std::uint8_t, 4> x;
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            x[k] = Xor(load_pieces<lanes<std::uint8_t>>(in + k * stride, 4 * stride),
                       BitCast(d, Set(numbers, sign_bit<Stored>)));
        }
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4; ++k) {
            if (size == 1 && k == 2 && rows > last) {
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

//! The float whose last bit is worth 1. Any 16 bits below its upper half are added to it.
constexpr float carrier = 0x1p23F;

HWY_INLINE vector<float> on_carrier(vector<std::uint8_t> row, bool quadrature)
{
    constexpr std::uint16_t upper_half = 0x4B00;
    const auto halves = Set(hn::ScalableTag<std::uint16_t>(), upper_half);
    return BitCast(hn::ScalableTag<float>(),
                   zip<2>(quadrature, row, BitCast(hn::ScalableTag<std::uint8_t>(), halves)));
}

//! The most outputs of one round, whose shares stay in the L1 cache.
constexpr std::size_t round_outputs = 128;
constexpr std::size_t shares_stride = round_outputs + spans_ahead(longest_reach, lanes<float>);

//! Stores the share of each span in the outputs around it: a line of I and one of Q for each.
template <std::size_t Reach>
HWY_INLINE void store_shares(const span_filter& filter,
                             const vector<std::uint8_t>* rows,
                             vector<float> both_zeros,
                             float* shares)
{
    const hn::ScalableTag<float> d;
    vectors<float, 4 * Reach> sums;
    const float* weights = filter.weights;
    const auto* late = rows + filter.factor;
    const auto add_pair = [&](bool first) HWY_ATTR {
        vectors<float, 2> sum;
        vectors<float, 2> difference;
        HALFBAND_UNROLL
        for (std::size_t part = 0; part < 2; ++part) {
            const auto a = on_carrier(*rows, part == 1);
            const auto b = on_carrier(*late, part == 1);
            sum[part] = Add(Sub(a, both_zeros), b);
            difference[part] = Sub(a, b);
        }
        const auto tangent = Set(d, *weights++);
        const vectors<float, 4> mixed = { NegMulAdd(tangent, difference[1], sum[0]),
                                          MulAdd(tangent, difference[0], sum[1]),
                                          NegMulAdd(tangent, sum[1], difference[0]),
                                          MulAdd(tangent, sum[0], difference[1]) };
        HALFBAND_UNROLL
        for (std::size_t k = 0; k < 4 * Reach; ++k) {
            const auto weight = Set(d, weights[k / 2]);
            sums[k] = first ? Mul(weight, mixed[k % 4]) : MulAdd(weight, mixed[k % 4], sums[k]);
        }
        weights += 2 * Reach;
    };
    add_pair(true);
    while (++rows <= --late) {
        add_pair(false);
    }
    HALFBAND_UNROLL
    for (std::size_t k = 0; k < 2 * Reach; ++k) {
        const std::size_t away = k / 2;
        const auto even = sums[4 * away + k % 2];
        const auto odd = sums[4 * away + k % 2 + 2];
        Store(Add(even, odd), d, shares + (2 * (Reach + away) + k % 2) * shares_stride);
        Store(Sub(even, odd), d, shares + (2 * (Reach - 1 - away) + k % 2) * shares_stride);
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

template <class Stored, std::size_t Reach>
void decimate_integers(const span_filter& given, const void* in, std::size_t count, float* out)
{
    constexpr std::size_t ahead = spans_ahead(Reach, lanes<float>);
    const span_filter filter = given;
    const auto both_zeros =
        Set(hn::ScalableTag<float>(), 2 * (carrier + sign_bit<Stored> + filter.whole_offset));
    const auto* from = static_cast<const std::uint8_t*>(in);
    vectors<std::uint8_t, longest_span + 4> rows;
    HWY_ALIGN std::array<float, 4 * Reach * shares_stride> shares;
    for (std::size_t done = 0, known = 0; done < count; done += round_outputs, known = ahead) {
        for (std::size_t line = 0; line < 4 * Reach && known != 0; ++line) {
            float* const start = &shares[line * shares_stride];
            std::copy_n(start + round_outputs, ahead, start);
        }
        const std::size_t outputs = std::min(round_outputs, count - done);
        for (; known < outputs + ahead; known += lanes<float>) {
            lay_out_spans<Stored>(from, filter.factor, rows);
            store_shares<Reach>(filter, rows, both_zeros, &shares[known]);
            from += lanes<float> * filter.factor * 2 * sizeof(Stored);
        }
        sum_shares<Reach>(filter, shares.data(), outputs, out + 2 * done);
    }
}

template <class Stored>
decimate_integers_fn integer_decimator_for(std::size_t reach)
{
    static_assert(longest_reach == 4);
    switch (reach) {
    case 1:
        return &decimate_integers<Stored, 1>;
    case 2:
        return &decimate_integers<Stored, 2>;
    case 3:
        return &decimate_integers<Stored, 3>;
    case 4:
        return &decimate_integers<Stored, 4>;
    default:
        return nullptr;
    }
}

inline decimate_integers_fn find_integer_decimator(value_type type, std::size_t reach)
{
    switch (type) {
    case value_type::i16:
        return integer_decimator_for<std::int16_t>(reach);
    case value_type::i8:
        return integer_decimator_for<std::int8_t>(reach);
    case value_type::u8:
        return integer_decimator_for<std::uint8_t>(reach);
    default:
        return nullptr;
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
