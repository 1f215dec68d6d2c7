#include "kernel/fir/mixing_decimator.h"
#include "kernel/fir/stage_engines.h"
#include "kernel/stream/cascade.h"
#include "kernel/stream/mixers.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t largest_term = std::size_t{ 1 } << 40;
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

} // namespace

std::shared_ptr<engine> make_engine(const plan_settings& settings)
{
    check_rates(settings.plan);
    const sample_format floats = settings.mixes ? complex_floats : settings.input;
    std::vector<std::unique_ptr<engine>> stages;
    auto part = settings.plan.stages.begin();
    const auto end = settings.plan.stages.end();
    const bool mixes_in_taps = settings.mixes && part != end && can_mix(*part);
    if (mixes_in_taps) {
        stages.push_back(make_mixing_decimator(*part++, settings.input, settings.aligned,
                                               simd::active_routines()));
    } else if (settings.mixes) {
        stages.push_back(make_input_mixer(settings.input, settings.aligned));
    }
    for (; part != end; ++part) {
        stages.push_back(make_stage_engine(*part, floats, settings.aligned));
    }
    if (stages.empty()) {
        stages.push_back(
            make_stage_engine({ stage_kind::polyphase, { 1 } }, floats, settings.aligned));
    }
    return make_cascade(std::move(stages), mixes_in_taps ? long_link_bytes : short_link_bytes);
}

void planned_filter::set_plan(kernel::plan next)
{
    change([&](plan_settings& changed) {
        if (next.in_rate != changed.plan.in_rate || next.out_rate != changed.plan.out_rate) {
            refuse("the rates must stay ", in_full(changed.plan.in_rate), " and ",
                   in_full(changed.plan.out_rate), ", got ", in_full(next.in_rate), " and ",
                   in_full(next.out_rate), "; make a new block for other rates");
        }
        changed.plan = std::move(next);
    });
}

tuner::tuner(const kernel::plan& stages,
             double frequency,
             const sample_format& format,
             bool aligned,
             const std::shared_ptr<engine>& output_stage)
    : planned_filter(
          { stages, output_stage ? complex_floats : format, !output_stage, aligned },
          { stages.in_rate, output_stage ? stages.out_rate : stages.in_rate, output_stage }),
      d_format(format)
{
    set_frequency(frequency);
}

void tuner::set_frequency(double frequency)
{
    const double limit = mixing().oscillator_rate / 2;
    if (!(std::abs(frequency) <= limit)) {
        refuse_setting("frequency", frequency,
                       std::isfinite(frequency) ? std::remainder(frequency, 2 * limit) : 0,
                       "must be from ", in_full(-limit), " to ", in_full(limit),
                       ", within half the rate of 0 Hz");
    }
    set_oscillator_frequency(frequency);
}

std::vector<message_port> tuner::message_ports()
{
    return { { "freq", [this](const number_rows& rows) { set_frequency(single_number(rows)); } } };
}

downconverter::downconverter(const kernel::plan& stages,
                             double frequency,
                             const std::string& format,
                             std::optional<double> scale,
                             std::optional<double> offset,
                             bool aligned)
    : tuner(stages, frequency, named_format(format, scale, offset), aligned, nullptr)
{
}

upconverter::upconverter(const kernel::plan& stages,
                         double frequency,
                         const std::string& format,
                         std::optional<double> scale,
                         std::optional<double> offset,
                         bool aligned)
    : tuner(stages,
            frequency,
            named_format(format, scale, offset),
            aligned,
            std::make_shared<output_mixer>(named_format(format, scale, offset)))
{
}

std::uint64_t upconverter::clipped() const noexcept
{
    return static_cast<const output_mixer&>(*mixing().output_stage).clipped();
}

void upconverter::reset()
{
    tuner::reset();
    static_cast<output_mixer&>(*mixing().output_stage).forget_clipped();
}

} // namespace gr::halfband::kernel
