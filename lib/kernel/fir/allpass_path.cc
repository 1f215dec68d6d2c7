#include "kernel/fir/allpass_path.h"

#include "kernel/stream/delay_lines.h"

#include <cmath>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t buffer_values = simd::underread + chunk_values + simd::overread;

simd::allpass_section make_section(double a, std::size_t stride, std::size_t lanes)
{
    const std::size_t steps = 4 / stride;
    simd::allpass_section section = { a, 1, {}, {} };
    const auto add_vector = [&](auto weight_at) {
        for (std::size_t lane = 0; lane < std::min(lanes, simd::allpass_lanes); ++lane) {
            section.weights.push_back(static_cast<float>(weight_at(lane / stride)));
        }
    };
    add_vector([&](std::size_t step) { return std::pow(-a, step); });
    for (std::size_t lag = 1; lag < steps; ++lag) {
        add_vector(
            [&](std::size_t step) { return lag <= step % steps ? std::pow(-a, lag - 1) : 0; });
    }
    add_vector([&](std::size_t step) { return step >= steps ? std::pow(-a, step - steps) : 0; });
    return section;
}

} // namespace

allpass_path::allpass_path(const allpass_sections& given, double gain, const simd::routines& simd)
    : d_run(simd.find_allpass(given.stride)), d_buffers(2 * buffer_values)
{
    for (const double a : given.coefficients) {
        d_sections.push_back(make_section(a, given.stride, simd.lanes));
    }
    d_sections.back().gain = gain;
}

const float* allpass_path::run(const float* x, std::size_t n) noexcept
{
    for (std::size_t index = 0; index < d_sections.size(); ++index) {
        float* const out = &d_buffers[index % 2 * buffer_values + simd::underread];
        d_run(d_sections[index], x, n, out);
        x = out;
    }
    return x;
}

void allpass_path::clear() noexcept
{
    for (simd::allpass_section& section : d_sections) {
        section.state = {};
    }
}

void allpass_path::archive(state_archive& state)
{
    for (simd::allpass_section& section : d_sections) {
        state(section.state);
    }
}

} // namespace gr::halfband::kernel
