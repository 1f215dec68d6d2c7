#include "kernel/fir/mixing_decimator.h"
#include "kernel/fir/polyphase_stage.h"
#include "kernel/fir/stage_engines.h"
#include "kernel/stream/cascade.h"
#include "kernel/stream/mixers.h"
#include "kernel/stream/parallel.h"
#include "kernel/support/refuse.h"
#include "kernel/taps/structure.h"

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {
namespace {

constexpr std::uint64_t largest_term = std::uint64_t{ 1 } << 40;
// Far more than a plan of 16 half-bands needs.
constexpr std::size_t most_plan_stages = 2 * max_stages;
constexpr const char* planner = "; design.resampler makes a plan";

void check_rates(const plan& given)
{
    for (const double rate : { given.in_rate, given.out_rate }) {
        if (!std::isnormal(rate) || rate < 0) {
            refuse("a rate must be positive and finite, got ", rate, planner);
        }
    }
    if (given.stages.size() > most_plan_stages) {
        refuse("a plan has at most ", most_plan_stages, " stages, got ", given.stages.size());
    }
    double ratio = 1;
    for (const resampling_stage& part : given.stages) {
        if (std::min(part.up, part.down) == 0 || std::max(part.up, part.down) > largest_term) {
            refuse("a stage's up and down must be from 1 to 2^40", planner);
        }
        ratio *= static_cast<double>(part.up) / static_cast<double>(part.down);
        if (std::max(ratio, 1 / ratio) > max_rate_ratio * (1 + 1e-9)) {
            refuse("the rate may change by at most 2^20 either way; use two blocks");
        }
    }
    if (std::abs(ratio * given.in_rate / given.out_rate - 1) > 1e-9) {
        refuse("these stages give ", ratio * given.in_rate, " Hz, not ", given.out_rate, planner);
    }
}

void check_drift(const plan& given)
{
    if (!(given.drift_ppm >= 0 && given.drift_ppm <= max_drift_ppm)) {
        refuse("a plan's drift_ppm must be from 0 to ", max_drift_ppm, ", got ", given.drift_ppm);
    }
    if (given.drift_ppm != 0 &&
        (given.stages.empty() || given.stages.back().kind != stage_kind::interpolated)) {
        refuse("a plan that can be steered ends in an interpolated stage", planner);
    }
}

std::unique_ptr<engine> make_steered_stage(const plan_settings& settings,
                                           const sample_format& floats,
                                           const std::vector<std::unique_ptr<engine>>& before)
{
    const resampling_stage& part = settings.plan.stages.back();
    std::uint64_t up = 1;
    std::uint64_t down = 1;
    double reach = settings.held_back;
    for (const auto& stage : before) {
        reach += stage->traits().warm_up * static_cast<double>(down) / static_cast<double>(up);
        up *= stage->shape().interpolation;
        down *= stage->shape().decimation;
    }
    // Its ticks are the filter's fine ones times these terms, and must stay below 2^53.
    const double rate = settings.plan.out_rate / settings.plan.in_rate;
    if (std::max(static_cast<double>(down) * std::min(rate, 1.0),
                 static_cast<double>(up) / std::max(rate, 1.0)) > 128) {
        refuse("the stages before a steered one must have small terms", planner);
    }
    const position_map ratio(up, down);
    const double step = static_cast<double>(part.down) / static_cast<double>(part.up);
    // Steering goes back over the outputs that were made early, or held back for longer taps.
    const double own = 2 * static_cast<double>(lowpass_taps(part.taps).size()) /
                       static_cast<double>(std::max<std::size_t>(part.phases, 1));
    const double spare = 4 * step + 8 + (settings.aligned ? 1.2 * (reach * ratio.rate() + own) : 0);
    return make_polyphase_stage(
        part, floats.width, settings.aligned,
        { settings.plan.drift_ppm * 1e-6, ratio, static_cast<std::size_t>(spare) });
}

std::shared_ptr<engine> make_one_stream(const plan_settings& settings)
{
    const plan& given = settings.plan;
    const sample_format floats = settings.mixes ? complex_floats : settings.input;
    std::vector<std::unique_ptr<engine>> stages;
    auto part = given.stages.begin();
    const auto end = given.stages.end() - (given.drift_ppm != 0 ? 1 : 0);
    const bool mixes_in_taps = settings.mixes && part != end && can_mix(*part);
    if (mixes_in_taps) {
        const simd::routines& simd =
            simd::routines_for_row(part->taps.size() * settings.input.width);
        stages.push_back(make_mixing_decimator(*part++, settings.input, settings.aligned,
                                               given.passband / given.in_rate, given.attenuation_db,
                                               simd));
    } else if (settings.mixes) {
        stages.push_back(make_input_mixer(settings.input, settings.aligned));
    }
    for (; part != end; ++part) {
        stages.push_back(make_stage_engine(*part, floats, settings.aligned));
    }
    if (given.drift_ppm != 0) {
        stages.push_back(make_steered_stage(settings, floats, stages));
    }
    if (stages.empty()) {
        stages.push_back(
            make_stage_engine({ stage_kind::polyphase, { 1 } }, floats, settings.aligned));
    }
    // A long filter may run by FFT, which wastes much on a short call.
    const auto is_long = [](const resampling_stage& each) {
        return each.up * each.down <= 2 && each.phases == 0 && each.taps.size() > 128;
    };
    const bool wants_long_links =
        mixes_in_taps || std::any_of(given.stages.begin(), given.stages.end(), is_long);
    return make_cascade(std::move(stages), wants_long_links ? long_link_bytes : short_link_bytes);
}

} // namespace

std::shared_ptr<engine> make_engine(const plan_settings& settings)
{
    check_rates(settings.plan);
    check_drift(settings.plan);
    return make_parallel(settings.streams, [&] { return make_one_stream(settings); });
}

void planned_filter::set_plan(kernel::plan next)
{
    check_rates(next);
    const mixer_setup rates = rates_for(next);
    const auto edit = [&](plan_settings& changed) {
        if (std::abs(drift()) > next.drift_ppm) {
            throw setting_error(joined("plan must have a drift_ppm of ", std::abs(drift()),
                                       " or more, as that drift is set, got ", next.drift_ppm),
                                { "plan", {} }, {});
        }
        changed.held_back = next.in_rate == changed.plan.in_rate ? held_back() : 0;
        changed.plan = std::move(next);
    };
    change(edit, rates);
}

void planned_filter::set_drift(double ppm)
{
    with_settings([&](const plan_settings& now) {
        const double range = now.plan.drift_ppm;
        if (!(std::abs(ppm) <= range)) {
            refuse_setting("ppm", ppm, std::isnan(ppm) ? 0 : std::copysign(range, ppm) + 0,
                           "must be within ", range, ", which is the plan's drift_ppm");
        }
        drift_ppm() = ppm;
    });
}

std::vector<message_port> planned_filter::message_ports()
{
    return { { "drift", [this](const number_rows& rows) { set_drift(single_number(rows)); } } };
}

} // namespace gr::halfband::kernel
