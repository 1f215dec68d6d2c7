// A first-order all-pass section with a stretch of time in the lanes.
//
// With u[n] = x[n] - a u[n - 1], the output is a x[n] + (1 - a^2) u[n - 1]. Within four lanes, u is
// a short FIR of the input plus powers of a times the state before them. So the recursion takes one
// step for each vector, and adds no delay.

#if defined(HALFBAND_ALLPASS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef HALFBAND_ALLPASS_INL_H
#undef HALFBAND_ALLPASS_INL_H
#else
#define HALFBAND_ALLPASS_INL_H
#endif

#include "kernel/simd/vector-inl.h"

#include <cmath>

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! Fills each four lanes with their last sample.
template <std::size_t Stride, class Vector>
HWY_INLINE Vector last_of_four(Vector v)
{
    if constexpr (Stride == 1) {
        return hn::Broadcast<3>(v);
    } else {
        const hn::DFromV<Vector> d;
        return BitCast(d,
                       hn::Broadcast<1>(BitCast(hn::Repartition<std::uint64_t, decltype(d)>(), v)));
    }
}

//! `Stride` values lie between a sample and the one before it.
template <std::size_t Stride>
HWY_FLATTEN void allpass(allpass_section& section, const float* x, std::size_t n, float* out)
{
    const hn::CappedTag<float, allpass_lanes> d;
    constexpr std::size_t width = hn::MaxLanes(d);
    constexpr std::size_t steps = 4 / Stride;
    const double a = section.a;
    const double through = section.gain * (1 - a * a);
    const auto direct = Set(d, static_cast<float>(section.gain * a));
    const auto pole = Set(d, static_cast<float>(a / through));
    const double after_four = steps == 2 ? a * a : a * a * (a * a);
    const double kept = width == 4 ? after_four : after_four * after_four;
    // In two parts, since a pole near 1 would lose its place if it were rounded to a float.
    const auto kept_high = Set(d, static_cast<float>(kept));
    const auto kept_low = Set(d, static_cast<float>(kept - static_cast<float>(kept)));
    hn::Vec<decltype(d)> weights[steps + 1]; // NOLINT(modernize-avoid-c-arrays): see `vectors`
    HALFBAND_UNROLL
    for (std::size_t k = 0; k <= steps; ++k) {
        weights[k] = Mul(Load(d, &section.weights[k * width]), Set(d, static_cast<float>(through)));
    }
    auto& state = section.state;
    auto carried = OddEven(Set(d, state[Stride - 1]), Set(d, state[0]));
    // For the low part the state of one vector ago will do, which halves the wait for each step.
    auto earlier = carried;
    std::size_t i = 0;
    const auto run_vectors = [&](auto together) HWY_ATTR {
        constexpr std::size_t count = decltype(together)::value;
        for (; i + count * width <= n; i += count * width) {
            // NOLINTBEGIN(modernize-avoid-c-arrays)
            hn::Vec<decltype(d)> y[count];
            hn::Vec<decltype(d)> own[count];
            // NOLINTEND(modernize-avoid-c-arrays)
            HALFBAND_UNROLL
            for (std::size_t k = 1; k < steps; ++k) {
                HALFBAND_UNROLL
                for (std::size_t v = 0; v < count; ++v) {
                    const auto past = LoadU(d, x + i + v * width - k * Stride);
                    // NOLINTNEXTLINE(modernize-avoid-c-arrays): it takes the capture for one
                    y[v] = k == 1 ? Mul(weights[k], past) : MulAdd(weights[k], past, y[v]);
                }
            }
            HALFBAND_UNROLL
            for (std::size_t v = 0; v < count; ++v) {
                const auto now = LoadU(d, x + i + v * width);
                own[v] = NegMulAdd(pole, y[v], now);
                y[v] = MulAdd(direct, now, y[v]);
            }
            HALFBAND_UNROLL
            for (std::size_t v = 0; v < count; ++v) {
                if constexpr (width == 4) {
                    own[v] = last_of_four<Stride>(own[v]);
                } else {
                    const auto ends = last_of_four<Stride>(own[v]);
                    const auto halfway = ConcatLowerLower(d, ends, ends);
                    y[v] = MulAdd(weights[steps], halfway, y[v]);
                    own[v] = MulAdd(Set(d, static_cast<float>(after_four)), halfway,
                                    ConcatUpperUpper(d, ends, ends));
                }
            }
            HALFBAND_UNROLL
            for (std::size_t v = 0; v < count; ++v) {
                Store(MulAdd(weights[0], carried, y[v]), d, out + i + v * width);
                const auto added = MulAdd(kept_low, earlier, own[v]);
                earlier = carried;
                carried = MulAdd(kept_high, carried, added);
            }
        }
    };
    // Each vector is a long chain of steps, so several go side by side.
    run_vectors(std::integral_constant<std::size_t, 4>());
    run_vectors(std::integral_constant<std::size_t, 1>());
    HWY_ALIGN std::array<float, width> last;
    Store(carried, d, last.data());
    std::array<double, 2> u = { last[0], last[Stride - 1] };
    for (; i < n; ++i) {
        out[i] = static_cast<float>(section.gain * (a * x[i] + (1 - a * a) * u[0]));
        u[0] = x[i] - a * u[0];
        std::swap(u[0], u[Stride - 1]);
    }
    // A NaN or an infinity would stay for ever.
    const bool sound = std::isfinite(static_cast<float>(u[0] + u[Stride - 1]));
    state = { sound ? static_cast<float>(u[0]) : 0, sound ? static_cast<float>(u[1]) : 0 };
}

inline allpass_fn find_allpass(std::size_t stride)
{
    return stride == 1 ? &allpass<1> : &allpass<2>;
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
