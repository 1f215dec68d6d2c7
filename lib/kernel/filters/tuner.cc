#include "kernel/filters/band_limits.h"
#include "kernel/stream/mixers.h"
#include "kernel/stream/nco.h"
#include "kernel/stream/parallel.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {
namespace {

double fast_rate(const plan& stages, bool mixes_output)
{
    return mixes_output ? stages.out_rate : stages.in_rate;
}

std::shared_ptr<engine> output_mixers(const sample_format& format, int streams)
{
    return make_parallel(streams, [&] { return std::make_shared<output_mixer>(format); });
}

} // namespace

tuner::tuner(const plan_settings& settings,
             std::optional<double> frequency,
             std::optional<double> center,
             const sample_format& format,
             const std::shared_ptr<engine>& output_stage)
    : planned_filter(
          settings,
          { settings.plan.in_rate, fast_rate(settings.plan, !settings.mixes), output_stage }),
      d_format(format)
{
    set_center(center);
    set_frequency(frequency.value_or(center.value_or(0)));
}

double tuner::frequency() const noexcept { return oscillator().frequency(); }

void tuner::set_frequency(double frequency)
{
    check_frequency(frequency, center(), mixing().oscillator_rate);
    oscillator().set_frequency(frequency);
}

void tuner::set_frequency_at(double frequency, std::optional<std::int64_t> at)
{
    if (!at) {
        set_frequency(frequency);
        return;
    }
    check_frequency(frequency, center(), mixing().oscillator_rate);
    schedule({ *at, timed_change::setting::frequency, frequency });
}

std::optional<double> tuner::center() const noexcept { return oscillator().center(); }

void tuner::set_center(std::optional<double> center)
{
    require_finite("center", center.value_or(0), {});
    oscillator().set_center(center);
}

void tuner::set_center_at(double center, std::int64_t at)
{
    require_finite("center", center, {});
    schedule({ at, timed_change::setting::center, center });
}

void tuner::set_track(const std::vector<double>& times,
                      std::vector<double> shifts,
                      std::optional<double> start)
{
    oscillator().set_track({ times, std::move(shifts), start });
}

void tuner::set_time(std::int64_t at, double seconds, double fraction)
{
    require_finite("seconds", seconds, 0);
    require_finite("fraction", fraction, 0);
    schedule({ at, timed_change::setting::time, seconds, fraction });
}

void tuner::schedule(const timed_change& change)
{
    const auto at = static_cast<double>(change.at);
    if (change.at < 0) {
        refuse_setting("at", at, 0, "must be the number of a sample, from 0");
    }
    if (!oscillator().schedule(change)) {
        refuse_setting("at", at, {}, "must be left out while a million retunes are waiting");
    }
}

mixer_setup tuner::rates_for(const kernel::plan& next) const
{
    const double rate = fast_rate(next, mixing().output_stage != nullptr);
    if (!center() && std::abs(frequency()) > rate / 2) {
        throw setting_error(joined("plan has a band of ", in_full(rate),
                                   " Hz, which the frequency ", in_full(frequency()),
                                   " lies outside; retune first"),
                            { "plan", {} }, {});
    }
    return { next.in_rate, rate, nullptr };
}

std::vector<message_port> tuner::message_ports()
{
    const auto retune = [this](const number_rows& rows) {
        if (rows.size() != 2) {
            set_frequency(single_number(rows));
            return;
        }
        const double at = single_number({ rows[1] });
        if (!(at >= 0 && at <= 0x1p62 && at == std::floor(at))) {
            refuse("offset must be the number of a sample, got ", at);
        }
        set_frequency_at(single_number({ rows[0] }), static_cast<std::int64_t>(at));
    };
    std::vector<message_port> ports = planned_filter::message_ports();
    ports.insert(ports.begin(), { "freq", retune, {}, "offset" });
    return ports;
}

downconverter::downconverter(const kernel::plan& stages,
                             std::optional<double> frequency,
                             const std::string& format,
                             std::optional<double> scale,
                             std::optional<double> offset,
                             bool aligned,
                             std::optional<double> center,
                             int streams)
    : tuner({ stages, named_format(format, scale, offset), true, aligned, streams },
            frequency,
            center,
            named_format(format, scale, offset),
            nullptr)
{
}

upconverter::upconverter(const kernel::plan& stages,
                         std::optional<double> frequency,
                         const std::string& format,
                         std::optional<double> scale,
                         std::optional<double> offset,
                         bool aligned,
                         std::optional<double> center,
                         int streams)
    : tuner({ stages, complex_floats, false, aligned, streams },
            frequency,
            center,
            named_format(format, scale, offset),
            output_mixers(named_format(format, scale, offset), streams))
{
}

std::uint64_t upconverter::clipped() const noexcept
{
    std::uint64_t count = 0;
    const std::shared_ptr<engine> last = mixing().output_stage;
    for (const mixer* const each : last->mixers()) {
        count += static_cast<const output_mixer*>(each)->clipped();
    }
    return count;
}

void upconverter::reset()
{
    tuner::reset();
    const std::shared_ptr<engine> last = mixing().output_stage;
    for (mixer* const each : last->mixers()) {
        static_cast<output_mixer*>(each)->forget_clipped();
    }
}

} // namespace gr::halfband::kernel
