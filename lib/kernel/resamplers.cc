#include "cascade.h"
#include "refuse.h"
#include "stage.h"
#include "structure.h"

#include <gnuradio/halfband/kernel/resamplers.h>

#include <algorithm>

namespace gr::halfband::kernel {
namespace {

using simd::merge;

constexpr std::size_t real_width = 1;
constexpr std::size_t complex_width = 2;

//! Real taps for interleaved I and Q have a zero after each.
std::vector<double> spread(const std::vector<double>& taps, std::size_t width, double gain)
{
    std::vector<double> spaced((taps.size() - 1) * width + 1);
    for (std::size_t k = 0; k < taps.size(); ++k) {
        spaced[k * width] = gain * taps[k];
    }
    return spaced;
}

double minus_one_to(std::size_t power) { return power % 2 == 0 ? 1 : -1; }

//! Mixing by fs/4 leaves even real samples in I and odd ones, negated, in Q.
double line_sign(std::size_t line, bool invert) { return invert ? 1 : minus_one_to(line); }

stage_plan decimator(const polyphase& filter, std::size_t width, const simd::routines& simd)
{
    const std::size_t bytes = width * sizeof(float);
    const line_tap branch = filter.decimating_branch();
    const line_tap centre = filter.decimating_centre();
    return {
        { bytes, bytes, 1, 2, 1 },
        static_cast<double>(filter.delay),
        { width == real_width ? simd.split_values : simd.split_pairs, bytes, 2, width, 2 },
        { spread(filter.branch, width, 1) },
        { branch.line, branch.lag * width },
        { centre.line, centre.lag * width },
        { merge::add, nullptr, static_cast<float>(filter.centre) },
    };
}

stage_plan interpolator(const polyphase& filter, std::size_t width, const simd::routines& simd)
{
    const std::size_t bytes = width * sizeof(float);
    return {
        { bytes, bytes, 1, 1, 2 },
        static_cast<double>(filter.delay) / 2,
        { simd.copy, bytes, 1, width, 1 },
        { spread(filter.branch, width, 2) },
        { 0, 0 },
        { 0, filter.delay / 2 * width },
        { width == real_width ? merge::alternate_values : merge::alternate_pairs, nullptr,
          static_cast<float>(2 * filter.centre), filter.phase == 0 },
    };
}

//! A real decimator whose two branches are I and Q. The mixer's signs move into the taps.
stage_plan
real_to_iq(const polyphase& filter, const resampler_settings& settings, const simd::routines& simd)
{
    stage_plan plan = decimator(filter, real_width, simd);
    plan.shape.output_bytes = sizeof(std::complex<float>);
    if (settings.job == resampling::int16_to_iq) {
        plan.shape.input_bytes = plan.input.sample_bytes = sizeof(std::int16_t);
        plan.input.deal = simd.split_int16;
        plan.input.convert = { settings.scale, settings.offset };
    }
    const auto gain = [&](const line_tap& tap) {
        return 2 * line_sign(tap.line, settings.invert) * minus_one_to(tap.lag);
    };
    for (std::size_t k = 0; k < plan.taps[0].size(); ++k) {
        plan.taps[0][k] *= gain(plan.branch) * minus_one_to(k);
    }
    plan.mix = { merge::alternate_values,
                 nullptr,
                 static_cast<float>(gain(plan.delayed) * filter.centre),
                 filter.phase == 0,
                 { 1, -1 } };
    plan.centre = settings.invert ? -0.25 : 0.25;
    return plan;
}

//! A real interpolator whose two branches read I and Q.
stage_plan iq_to_real(const polyphase& filter, bool invert, const simd::routines& simd)
{
    stage_plan plan = interpolator(filter, real_width, simd);
    plan.shape.input_bytes = sizeof(std::complex<float>);
    plan.input = { simd.split_values, plan.shape.input_bytes, 1, 1, 2 };
    plan.branch.line = filter.phase;
    plan.delayed.line = 1 - filter.phase;
    // The mixer runs 2D samples late, like the signal, so that a round trip is a pure delay.
    const auto gain = [&](const line_tap& tap) {
        return line_sign(tap.line, invert) * minus_one_to(filter.delay);
    };
    for (double& tap : plan.taps[0]) {
        tap *= gain(plan.branch);
    }
    plan.mix.delayed_gain *= static_cast<float>(gain(plan.delayed));
    plan.mix.signs = { 1, -1 };
    plan.centre = invert ? 0.5 : -0.5;
    return plan;
}

stage_plan
plan_stage(const resampler_settings& settings, std::size_t index, const simd::routines& simd)
{
    const auto& taps = settings.stages[index];
    const polyphase filter(halfband_taps({ taps.begin(), taps.end() }, tolerance::rounding));
    switch (settings.job) {
    case resampling::decimate_real:
        return decimator(filter, real_width, simd);
    case resampling::interpolate_real:
        return interpolator(filter, real_width, simd);
    case resampling::interpolate_complex:
        return interpolator(filter, complex_width, simd);
    case resampling::iq_to_float:
        return index == 0 ? iq_to_real(filter, settings.invert, simd)
                          : interpolator(filter, complex_width, simd);
    case resampling::float_to_iq:
    case resampling::int16_to_iq:
        if (index == 0) {
            return real_to_iq(filter, settings, simd);
        }
        break;
    case resampling::decimate_complex:
        break;
    }
    return decimator(filter, complex_width, simd);
}

} // namespace

std::shared_ptr<engine> make_engine(const resampler_settings& settings)
{
    const std::size_t count = settings.stages.size();
    if (count == 0 || count > max_stages) {
        refuse("a cascade takes 1 to ", max_stages, " stages, got ", count);
    }
    require_finite("scale", settings.scale);
    require_finite("offset", settings.offset);
    const simd::routines& simd = simd::active_routines();
    std::vector<std::unique_ptr<engine>> stages;
    for (std::size_t index = 0; index < count; ++index) {
        try {
            stages.push_back(std::make_unique<stage>(plan_stage(settings, index, simd), simd));
        } catch (const std::invalid_argument& error) {
            if (count == 1) {
                throw;
            }
            refuse("stage ", index, ": ", error.what());
        }
    }
    if (stages.front()->shape().interpolation > 1) {
        std::reverse(stages.begin(), stages.end());
    }
    return make_cascade(std::move(stages));
}

void resampler::set_taps(stage_taps taps)
{
    change([&](resampler_settings& next) {
        if (taps.stages.size() != next.stages.size()) {
            refuse("the number of stages sets the rate and must stay ", next.stages.size(),
                   ", got ", taps.stages.size(), "; make a new block for another rate");
        }
        next.stages = std::move(taps.stages);
    });
}

void iq_converter::set_invert(bool invert)
{
    change([&](resampler_settings& next) { next.invert = invert; });
}

real_to_iq_fc::real_to_iq_fc(stage_taps taps, bool invert)
    : typed_filter({ resampling::float_to_iq, std::move(taps.stages), invert })
{
}

real_to_iq_sc::real_to_iq_sc(stage_taps taps, bool invert, float scale, float offset)
    : typed_filter({ resampling::int16_to_iq, std::move(taps.stages), invert, scale, offset })
{
}

void real_to_iq_sc::set_scale(float scale)
{
    change([&](resampler_settings& next) { next.scale = scale; });
}

void real_to_iq_sc::set_offset(float offset)
{
    change([&](resampler_settings& next) { next.offset = offset; });
}

iq_to_real_cf::iq_to_real_cf(stage_taps taps, bool invert)
    : typed_filter({ resampling::iq_to_float, std::move(taps.stages), invert })
{
}

} // namespace gr::halfband::kernel
