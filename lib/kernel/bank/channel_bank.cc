#include "kernel/bank/bank_stream.h"
#include "kernel/filters/band_limits.h"

namespace gr::halfband::kernel {
namespace {

std::optional<double> unless_nan(double value)
{
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

bool are_alike(const plan& one, const plan& other)
{
    const auto figures = [](const plan& each) {
        return std::tie(each.in_rate, each.out_rate, each.passband, each.stopband,
                        each.attenuation_db, each.drift_ppm, each.ripple_db);
    };
    const auto same = [](const resampling_stage& a, const resampling_stage& b) {
        return a.fields() == b.fields();
    };
    return figures(one) == figures(other) &&
           std::equal(one.stages.begin(), one.stages.end(), other.stages.begin(),
                      other.stages.end(), same);
}

std::vector<const plan*> plan_of_each(const std::vector<plan>& plans, std::size_t channels)
{
    if (channels == 0 || channels > max_channels) {
        throw setting_error(
            joined("frequencies must be from 1 to ", max_channels, " in number, got ", channels),
            { "frequencies", static_cast<double>(channels) }, {});
    }
    if (plans.size() != 1 && plans.size() != channels) {
        throw setting_error(joined("plans must be one plan, or one for each of the ", channels,
                                   " channels, got ", plans.size()),
                            { "plans", static_cast<double>(plans.size()) }, {});
    }
    std::vector<const plan*> each;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        each.push_back(&plans[channel % plans.size()]);
    }
    return each;
}

std::unique_ptr<shared_spectrum>
spectrum_for(const std::vector<const plan*>& plans, const sample_format& format, double latency)
{
    if (!(latency >= 0 && std::isfinite(latency))) {
        refuse_setting("latency", latency, channel_bank::default_latency,
                       "must be 0 or more seconds");
    }
    const bool has_rate = std::isnormal(plans[0]->in_rate) && plans[0]->in_rate > 0;
    const auto sizes = has_rate ? choose_blocks(plans, latency) : std::nullopt;
    return sizes ? std::make_unique<shared_spectrum>(format, *sizes) : nullptr;
}

} // namespace

//! The settings, under a lock that the stream never takes.
class channel_bank::state
{
public:
    state(const std::vector<const kernel::plan*>& plans,
          const sample_format& input_format,
          double most_wait,
          bool is_aligned)
        : format(input_format),
          rate(plans[0]->in_rate),
          latency(most_wait),
          aligned(is_aligned),
          input(spectrum_for(plans, format, latency)),
          requests(plans.size()),
          stream(requests, input.get(), rate),
          routes(plans.size())
    {
        for (std::size_t channel = 0; channel < plans.size(); ++channel) {
            set_plan(channel, *plans[channel], "plans");
        }
    }

    std::size_t index_of(int channel) const
    {
        if (channel < 0 || static_cast<std::size_t>(channel) >= routes.size()) {
            refuse_setting("channel", channel, 0, "must be from 0 to ", routes.size() - 1);
        }
        return channel;
    }

    void set_plan(std::size_t channel, const kernel::plan& next, const char* argument)
    {
        const std::shared_ptr<const channel_route> route = route_for(next);
        if (next.in_rate != rate) {
            throw setting_error(joined(argument, " must have the bank's input rate, ",
                                       in_full(rate), ", got ", in_full(next.in_rate)),
                                { argument, {} }, {});
        }
        if (has_one_rate) {
            require_rate_of_first(*route, argument);
        }
        if (route == routes[channel]) {
            return;
        }
        // Only a channel that has had other filters can have a gap to make up.
        const double backlog = routes[channel] ? held_back : 0;
        mailbox<channel_filters>& filters = requests.channels[channel].filters;
        channel_filters& made = filters.make(route, hop(), backlog);
        held_back = std::max(held_back, static_cast<double>(hop()) + (aligned ? route->tail : 0));
        routes[channel] = route;
        filters.post(made);
        ++requests.changes;
    }

    void require_rate_of_first(const channel_route& route, const char* argument) const
    {
        if (route.ratio.rate() != routes[0]->ratio.rate()) {
            throw setting_error(joined(argument, " must keep to one output rate for a vector, got ",
                                       in_full(routes[0]->given.out_rate), " and ",
                                       in_full(route.given.out_rate)),
                                { argument, {} }, {});
        }
    }

    std::size_t hop() const noexcept { return input ? input->sizes().hop : 0; }

    const sample_format format;
    const double rate;
    const double latency;
    const bool aligned;
    const std::unique_ptr<shared_spectrum> input;
    bank_requests requests;
    bank_stream stream;

    std::mutex mutex;
    std::vector<std::shared_ptr<const channel_route>> routes;
    double held_back = 0;
    bool has_one_rate = false;

private:
    std::shared_ptr<const channel_route> route_for(const kernel::plan& wanted) const
    {
        const channel_route* tried = nullptr;
        for (const auto& known : routes) {
            if (known && std::exchange(tried, known.get()) != known.get() &&
                are_alike(known->given, wanted)) {
                return known;
            }
        }
        return std::make_shared<channel_route>(plan_settings{ wanted, format, true, aligned },
                                               input.get());
    }
};

channel_bank::channel_bank(const std::vector<kernel::plan>& plans,
                           const frequency_list& frequencies,
                           const std::string& format,
                           std::optional<double> scale,
                           std::optional<double> offset,
                           std::optional<double> center,
                           double latency,
                           bool aligned)
    : d_format(named_format(format, scale, offset)),
      d_state(std::make_unique<state>(
          plan_of_each(plans, frequencies.size()), d_format, latency, aligned))
{
    set_center(center);
    for (int channel = 0; channel < channels(); ++channel) {
        try {
            set_frequency(channel, frequencies[channel]);
        } catch (const setting_error& error) {
            const std::string rule(error.what() + std::string_view("frequency").size(),
                                   error.what() + error.problem_length);
            throw setting_error("frequencies" + rule, { "frequencies", error.given.value }, {});
        }
    }
}

channel_bank::~channel_bank() = default;

std::size_t channel_bank::advance(const void* in, std::size_t n) noexcept
{
    return d_state->stream.advance(static_cast<const std::byte*>(in), n);
}

const std::vector<channel_bank::output>& channel_bank::outputs() const noexcept
{
    return d_state->stream.outputs();
}

void channel_bank::finish(bool with_tails) noexcept { d_state->stream.finish(with_tails); }

bool channel_bank::is_finishing() const noexcept { return d_state->stream.is_finishing(); }

std::optional<std::int64_t> channel_bank::slowest_output() const noexcept
{
    return d_state->stream.slowest_output();
}

void channel_bank::reset() noexcept { d_state->stream.reset(); }

int channel_bank::channels() const noexcept
{
    return static_cast<int>(d_state->requests.channels.size());
}

std::vector<plan> channel_bank::plans() const
{
    std::vector<kernel::plan> all(channels());
    for (int channel = 0; channel < channels(); ++channel) {
        all[channel] = plan(channel);
    }
    return all;
}

plan channel_bank::plan(int channel) const
{
    const std::lock_guard lock(d_state->mutex);
    return d_state->routes[d_state->index_of(channel)]->given;
}

void channel_bank::set_plan(int channel, const kernel::plan& next)
{
    const std::lock_guard lock(d_state->mutex);
    d_state->set_plan(d_state->index_of(channel), next, "plan");
}

position_map channel_bank::require_one_rate()
{
    const std::lock_guard lock(d_state->mutex);
    for (const auto& route : d_state->routes) {
        d_state->require_rate_of_first(*route, "plans");
    }
    d_state->has_one_rate = true;
    return d_state->routes[0]->ratio;
}

channel_bank::frequency_list channel_bank::frequencies() const
{
    frequency_list all(channels());
    for (int channel = 0; channel < channels(); ++channel) {
        all[channel] = frequency(channel);
    }
    return all;
}

std::optional<double> channel_bank::frequency(int channel) const
{
    return unless_nan(d_state->requests.channels[d_state->index_of(channel)].frequency);
}

void channel_bank::set_frequency(int channel, std::optional<double> frequency)
{
    const std::lock_guard lock(d_state->mutex);
    bank_requests::channel& asked = d_state->requests.channels[d_state->index_of(channel)];
    if (frequency) {
        check_frequency(*frequency, center(), d_state->rate);
    }
    asked.frequency = frequency.value_or(bank_requests::none);
    ++d_state->requests.changes;
}

std::optional<double> channel_bank::center() const noexcept
{
    return unless_nan(d_state->requests.center);
}

void channel_bank::set_center(std::optional<double> center)
{
    require_finite("center", center.value_or(0), {});
    const std::lock_guard lock(d_state->mutex);
    const std::optional<double> before = this->center();
    bank_requests& requests = d_state->requests;
    if (before.has_value() == center.has_value()) {
        requests.center = center.value_or(bank_requests::none);
    } else {
        // A first centre makes radio frequencies of the offsets, and none makes offsets again.
        ++requests.conversions;
        for (auto& each : requests.channels) {
            each.frequency = each.frequency + center.value_or(0) - before.value_or(0);
        }
        requests.center = center.value_or(bank_requests::none);
        ++requests.conversions;
    }
    ++requests.changes;
}

double channel_bank::delay(int channel) const
{
    const std::lock_guard lock(d_state->mutex);
    return d_state->routes[d_state->index_of(channel)]->delay;
}

double channel_bank::latency() const noexcept { return d_state->latency; }

bool channel_bank::aligned() const noexcept { return d_state->aligned; }

std::size_t channel_bank::hop() const noexcept { return d_state->hop(); }

stream_shape channel_bank::shape() const
{
    const std::lock_guard lock(d_state->mutex);
    const auto slower = [](const auto& one, const auto& other) {
        return one->ratio.rate() < other->ratio.rate();
    };
    const position_map ratio =
        (*std::max_element(d_state->routes.begin(), d_state->routes.end(), slower))->ratio;
    return { d_format.bytes(), complex_floats.bytes(), d_state->routes.size(), ratio.down(),
             ratio.up() };
}

double channel_bank::input_rate() const noexcept { return d_state->rate; }

double channel_bank::held_back() const
{
    const std::lock_guard lock(d_state->mutex);
    return d_state->held_back;
}

std::vector<message_port> channel_bank::message_ports()
{
    const auto retune = [this](const number_rows& rows) {
        const double channel = rows[0][0].real();
        if (!(channel >= 0 && channel < channels() && channel == std::floor(channel))) {
            refuse("channel must be a whole number from 0 to ", channels() - 1, ", got ", channel);
        }
        set_frequency(static_cast<int>(channel),
                      rows.size() == 2 ? std::optional(rows[1][0].real()) : std::nullopt);
    };
    return { { "freq", retune, { "channel" }, "freq", true } };
}

const char* channel_bank::take_notice() noexcept { return d_state->stream.take_notice(); }

} // namespace gr::halfband::kernel
