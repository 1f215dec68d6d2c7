// A span adds to `reach` outputs before it and as many after it, through taps that mirror each
// other. So the even and the odd part of its taps, on sums and differences of its mirrored samples,
// serve both. The samples are mixed from the middle of the span, and its shares for the rest.

#include "kernel/fir/integer_decimator.h"

#include <algorithm>
#include <cmath>

namespace gr::halfband::kernel {

integer_decimator::integer_decimator(const std::vector<double>& taps,
                                     std::size_t factor,
                                     const sample_format& input,
                                     const simd::routines& simd)
    : d_taps(taps),
      d_input(input),
      d_simd(simd),
      d_reach(taps.size() / 2 / factor + 1),
      d_loop(input.width == 2 && factor <= simd::longest_span
                 ? simd.find_integer_decimator(input.type, d_reach, false)
                 : nullptr),
      d_weights(d_loop != nullptr ? (factor / 2 + 1) * (2 * d_reach + 1) : 0)
{
    d_filter.factor = factor;
    d_filter.weights = d_weights.data();
    d_filter.whole_offset = std::round(std::clamp(input.offset, -0x1p16F, 0x1p16F));
}

double integer_decimator::tap_after_centre(std::size_t samples) const noexcept
{
    const std::size_t half = d_taps.size() / 2;
    return samples <= half ? d_taps[half + samples] : 0;
}

void integer_decimator::turn(double radians, std::complex<double> gain_at_dc) noexcept
{
    if (d_loop == nullptr) {
        return;
    }
    d_loop = d_simd.find_integer_decimator(d_input.type, d_reach, radians != 0);
    const std::size_t factor = d_filter.factor;
    const double middle = static_cast<double>(factor) / 2;
    auto weight = d_weights.begin();
    for (std::size_t early = 0; early <= factor / 2; ++early) {
        // No double has a cosine of 0, so it can move into the weights, and leave the tangent.
        const double angle = radians * (static_cast<double>(early) - middle);
        // Near a quarter turn, MinGW's tan() and cos() disagree in the fifth digit.
        const double gain = std::cos(angle) / 2;
        *weight++ = static_cast<float>(std::sin(angle) / 2 / gain);
        for (std::size_t start = 0; start < d_reach * factor; start += factor) {
            const double first = tap_after_centre(start + early);
            const double second = tap_after_centre(start + factor - early);
            *weight++ = static_cast<float>(gain * (first + second));
            *weight++ = static_cast<float>(gain * (first - second));
        }
    }
    const double scale = d_input.scale;
    for (std::size_t span = 0; span < 2 * d_reach; ++span) {
        const double age =
            static_cast<double>(lead()) - static_cast<double>(span * factor) - middle;
        d_filter.turns[span] = std::complex<float>(scale * std::polar(1.0, -radians * age));
    }
    const double rest = scale * (d_filter.whole_offset - d_input.offset);
    d_filter.constant = std::complex<float>(gain_at_dc * std::complex<double>(rest, rest));
}

std::size_t integer_decimator::outputs_from(std::size_t n) const noexcept
{
    const std::size_t spare =
        simd::spans_ahead(d_reach, d_simd.lanes) * d_filter.factor + simd::span_overread;
    if (d_loop == nullptr || n < spare) {
        return 0;
    }
    return (n - spare) / (d_filter.factor * d_simd.lanes) * d_simd.lanes;
}

} // namespace gr::halfband::kernel
