#include "kernel/fir/stage_layouts.h"

namespace gr::halfband::kernel {
namespace {

using simd::merge;

//! Real taps for interleaved I and Q have a zero after each.
std::vector<double> spread(const std::vector<double>& taps, std::size_t width, double gain)
{
    std::vector<double> spaced((taps.size() - 1) * width + 1);
    for (std::size_t k = 0; k < taps.size(); ++k) {
        spaced[k * width] = gain * taps[k];
    }
    return spaced;
}

stage_layout with_filters(stage_layout layout, const polyphase& filter, double gain, double rate)
{
    const std::size_t width = layout.output.width;
    layout.delay = filter.group_delay / rate;
    layout.memory = filter.memory / rate;
    layout.filter = { { spread(filter.branch, width, gain) }, { filter.sections[0], width } };
    layout.linear_phase = filter.is_linear_phase();
    if (!layout.linear_phase) {
        layout.second = { { spread(filter.other, width, 1) }, { filter.sections[1], width } };
    }
    layout.combine.delayed_gain = static_cast<float>(gain * filter.centre);
    return layout;
}

} // namespace

stage_layout halfband_decimator(const polyphase& filter, const sample_format& input)
{
    const std::size_t width = input.width;
    const line_tap branch = filter.decimating_branch();
    const line_tap centre = filter.decimating_centre();
    const stage_layout layout = {
        { input, split::phases },
        { value_type::f32, width },
        0,
        {},
        { branch.line, branch.lag * width },
        { centre.line, centre.lag * width },
        { merge::add },
    };
    return with_filters(layout, filter, 1, 1);
}

stage_layout halfband_interpolator(const polyphase& filter, const sample_format& input)
{
    const std::size_t width = input.width;
    const stage_layout layout = {
        { input },
        { value_type::f32, width },
        0,
        {},
        { 0, 0 },
        { 0, filter.delay / 2 * width },
        { width == 1 ? merge::alternate_values : merge::alternate_pairs, nullptr, 1,
          filter.phase == 0 },
    };
    return with_filters(layout, filter, 2, 2);
}

void scale_taps(branch_filter& filter, double gain, bool mirror)
{
    for (std::vector<double>& taps : filter.taps) {
        for (std::size_t k = 0; k < taps.size(); ++k) {
            taps[k] *= mirror && k % 2 != 0 ? -gain : gain;
        }
    }
    // Mirrored, a section is minus that of the opposite coefficient.
    for (std::size_t k = 0; mirror && k < filter.allpass.coefficients.size(); ++k) {
        filter.allpass.coefficients[k] *= -1;
        filter.taps[0][0] *= -1;
    }
}

stage_layout quadrature(tap_sets taps)
{
    const std::size_t last = taps[0].size() - 1;
    return {
        { real_floats },
        complex_floats,
        static_cast<double>(last) / 2,
        { std::move(taps) },
        { 0, 0 },
        { 0, last / 2 },
        { simd::merge::alternate_values, nullptr, 1, false },
    };
}

stage_layout
lowpass_by_two(const std::vector<double>& taps, const sample_format& input, bool doubles)
{
    const std::size_t width = input.width;
    tap_sets phases(2);
    for (std::size_t k = 0; k < taps.size(); ++k) {
        phases[k % 2].push_back(taps[k]);
    }
    for (std::vector<double>& phase : phases) {
        phase = spread(phase, width, doubles ? 2 : 1);
    }
    const double delay = static_cast<double>(taps.size() - 1) / 2;
    if (doubles) {
        const merge in_turn = width == 1 ? merge::alternate_values : merge::alternate_pairs;
        return { { input }, input, delay / 2, { phases }, {}, {}, { in_turn } };
    }
    stage_layout layout = {
        { input, split::phases }, input, delay, { { phases[0] } }, {}, { 1, width }, { merge::add }
    };
    layout.second = { { phases[1] } };
    return layout;
}

stage_layout lowpass(const std::vector<double>& taps, const sample_format& input)
{
    const double delay = static_cast<double>(taps.size() - 1) / 2;
    return { { input }, input, delay, { { spread(taps, input.width, 1) } }, {}, {}, {} };
}

} // namespace gr::halfband::kernel
