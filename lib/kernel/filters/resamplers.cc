#include "kernel/fir/stage_engines.h"
#include "kernel/fir/stage_layouts.h"
#include "kernel/stream/cascade.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/resamplers.h>

#include <algorithm>

namespace gr::halfband::kernel {
namespace {

using simd::merge;

double minus_one_to(std::size_t power) { return power % 2 == 0 ? 1 : -1; }

//! A sample that the mixer turns by an odd number of quarters belongs to Q, and takes this sign.
double quarter_sign(std::size_t quarters, bool invert)
{
    return minus_one_to(quarters / 2) * (invert ? 1 : minus_one_to(quarters));
}

//! A real decimator whose two branches are I and Q. The mixer's signs move into the taps.
stage_layout real_to_iq(const polyphase& filter, const resampler_settings& settings)
{
    const sample_format shorts = { value_type::i16, 1, settings.scale, settings.offset };
    stage_layout layout =
        halfband_decimator(filter, settings.job == resampling::float_to_iq ? real_floats : shorts);
    layout.output = complex_floats;
    // An aligned stage counts its input from minus its delay, and the mixer does not.
    const std::size_t ahead = settings.aligned ? filter.delay : 0;
    const auto gain = [&](const line_tap& tap) {
        return 2 * quarter_sign(tap.line + ahead, settings.invert) * minus_one_to(tap.lag);
    };
    scale_taps(layout.filter, gain(layout.branch), true);
    scale_taps(layout.second, 1, true);
    layout.combine = { merge::alternate_values,
                       nullptr,
                       static_cast<float>(gain(layout.delayed) * filter.centre),
                       (filter.phase + ahead) % 2 == 0,
                       { 1, -1 } };
    layout.centre = settings.invert ? -0.25 : 0.25;
    return layout;
}

//! A real interpolator whose two branches read I and Q.
stage_layout iq_to_real(const polyphase& filter, const resampler_settings& settings)
{
    stage_layout layout = halfband_interpolator(filter, real_floats);
    layout.input = { complex_floats, split::parts };
    // The mixer runs 2D samples late, so that after real_to_iq it is a pure delay. Aligned, it
    // counts from the first output. In quarter turns, -2D is 2D and -D is 3D. Other filters have no
    // D.
    const std::size_t ahead =
        filter.is_linear_phase() ? (settings.aligned ? 3 : 2) * filter.delay : 0;
    const std::size_t branch = filter.phase + ahead;
    const std::size_t delayed = 1 - filter.phase + ahead;
    layout.branch.line = branch % 2;
    layout.delayed.line = delayed % 2;
    scale_taps(layout.filter, quarter_sign(branch, settings.invert));
    layout.combine.delayed_gain *= static_cast<float>(quarter_sign(delayed, settings.invert));
    layout.combine.signs = { 1, -1 };
    layout.centre = settings.invert ? 0.5 : -0.5;
    return layout;
}

resampling_stage stage_at(const resampler_settings& settings, std::size_t index)
{
    const filter_taps taps = settings.taps.at(index);
    resampling_stage part = { stage_kind::halfband, { taps.fir.begin(), taps.fir.end() } };
    if (taps.recursive) {
        part = { stage_kind::allpass, taps.pair.coefficients };
    }
    const bool raises = settings.job == resampling::interpolate_real ||
                        settings.job == resampling::interpolate_complex ||
                        settings.job == resampling::iq_to_float;
    (raises ? part.up : part.down) = 2;
    return part;
}

std::unique_ptr<engine> engine_at(const resampler_settings& settings, std::size_t index)
{
    const resampling_stage part = stage_at(settings, index);
    const resampling job = settings.job;
    const bool to_iq = job == resampling::float_to_iq || job == resampling::int16_to_iq;
    if (index == 0 && (to_iq || job == resampling::iq_to_float)) {
        return make_stage((to_iq ? real_to_iq : iq_to_real)(two_phases_of(part), settings),
                          settings.aligned, simd::active_routines());
    }
    const bool is_real = job == resampling::decimate_real || job == resampling::interpolate_real;
    return make_stage_engine(part, is_real ? real_floats : complex_floats, settings.aligned);
}

} // namespace

std::shared_ptr<engine> make_engine(const resampler_settings& settings)
{
    const std::size_t count = settings.taps.stages.size();
    if (count == 0 || count > max_stages) {
        refuse("a cascade takes 1 to ", max_stages, " stages, got ", count);
    }
    require_finite("scale", settings.scale, real_to_iq_sc::default_scale);
    require_finite("offset", settings.offset, 0);
    std::vector<std::unique_ptr<engine>> stages;
    for (std::size_t index = 0; index < count; ++index) {
        try {
            stages.push_back(engine_at(settings, index));
        } catch (const setting_error&) {
            throw;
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
        if (taps.stages.size() != next.taps.stages.size()) {
            refuse("the number of stages sets the rate and must stay ", next.taps.stages.size(),
                   ", got ", taps.stages.size(), "; make a new block for another rate");
        }
        next.taps = std::move(taps);
    });
}

std::vector<message_port> resampler::message_ports()
{
    const auto apply = [this](const number_rows& rows) {
        std::vector<std::vector<float>> stages(rows.size());
        std::transform(rows.begin(), rows.end(), stages.begin(), real_taps);
        set_taps(std::move(stages));
    };
    return { { "taps", apply } };
}

void iq_converter::set_invert(bool invert)
{
    change([&](resampler_settings& next) { next.invert = invert; });
}

real_to_iq_fc::real_to_iq_fc(stage_taps taps, bool invert, bool aligned)
    : typed_filter({ resampling::float_to_iq, std::move(taps), invert, 1, 0, aligned })
{
}

real_to_iq_sc::real_to_iq_sc(stage_taps taps, bool invert, float scale, float offset, bool aligned)
    : typed_filter({ resampling::int16_to_iq, std::move(taps), invert, scale, offset, aligned })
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

iq_to_real_cf::iq_to_real_cf(stage_taps taps, bool invert, bool aligned)
    : typed_filter({ resampling::iq_to_float, std::move(taps), invert, 1, 0, aligned })
{
}

} // namespace gr::halfband::kernel
