#include "kernel/bank/bank_stream.h"

#include "kernel/support/flush_denormals.h"

#include <utility>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t longest_idle_run = 1 << 20;

} // namespace

bank_stream::bank_stream(bank_requests& requests, shared_spectrum* input, double rate)
    : d_requests(requests), d_input(input), d_rate(rate), d_channels(requests.channels.size())
{
    d_running.reserve(d_channels.size());
    d_outputs.reserve(d_channels.size());
}

std::size_t bank_stream::advance(const std::byte* in, std::size_t n) noexcept
{
    const flush_denormals flushed;
    if (d_phase == phase::over) {
        reset();
    }
    d_outputs.clear();
    if (is_finishing()) {
        in = nullptr;
        n = d_longest_run;
    } else {
        follow_requests();
    }
    n = std::min({ n, d_longest_run, d_input != nullptr ? d_input->room() : n });
    if (n == 0) {
        return 0;
    }
    d_position += static_cast<std::int64_t>(n);
    d_inputs = is_finishing() ? d_inputs : d_position;
    if (d_input != nullptr) {
        d_input->take(in, n);
    }
    const bool block_is_full = d_input != nullptr && d_input->room() == 0;
    for (const std::size_t index : d_running) {
        channel_filters& filters = *d_channels[index].filters;
        if (!filters.route().front) {
            filters.run(in, n);
            deliver(index);
        } else if (block_is_full) {
            filters.run(*d_input, d_position);
            deliver(index);
        }
    }
    if (block_is_full) {
        d_input->next_block();
    }
    if (!is_finishing()) {
        return n;
    }
    const auto is_done = [&](std::size_t index) {
        return d_channels[index].next_output >= d_channels[index].last_output;
    };
    d_running.erase(std::remove_if(d_running.begin(), d_running.end(), is_done), d_running.end());
    d_phase = d_running.empty() ? phase::over : phase::finishing;
    return 0;
}

void bank_stream::finish(bool with_tails) noexcept
{
    if (d_phase != phase::streaming) {
        return;
    }
    for (const std::size_t index : d_running) {
        channel& each = d_channels[index];
        const channel_route& route = each.filters->route();
        const auto tail = static_cast<std::int64_t>(route.aligned ? 0 : std::ceil(route.tail));
        each.last_output = route.aligned || with_tails ? route.ratio.outputs_before(d_inputs + tail)
                                                       : route.ratio.output_at(d_inputs).quotient;
    }
    d_phase = d_inputs != 0 && !d_running.empty() ? phase::finishing : phase::over;
}

std::optional<std::int64_t> bank_stream::slowest_output() const noexcept
{
    std::optional<std::int64_t> slowest;
    for (const std::size_t index : d_running) {
        const std::int64_t next = d_channels[index].next_output;
        slowest = std::min(slowest.value_or(next), next);
    }
    return slowest;
}

void bank_stream::reset() noexcept
{
    for (channel& each : d_channels) {
        each.is_running = false;
    }
    if (d_input != nullptr) {
        d_input->clear();
    }
    d_running.clear();
    d_outputs.clear();
    d_changes_seen.reset();
    d_position = d_inputs = 0;
    d_phase = phase::streaming;
}

void bank_stream::follow_requests() noexcept
{
    const std::uint64_t changes = d_requests.changes;
    if (changes == d_changes_seen) {
        return;
    }
    const std::uint64_t conversions = d_requests.conversions;
    const double center = d_requests.center;
    for (std::size_t index = 0; index < d_channels.size(); ++index) {
        d_channels[index].frequency = d_requests.channels[index].frequency;
    }
    d_longest_run = d_running.empty() ? longest_idle_run : d_longest_run;
    // The frequencies may be of another kind than the centre. The next step looks again.
    if (conversions % 2 != 0 || conversions != d_requests.conversions) {
        return;
    }
    d_changes_seen = changes;
    d_running.clear();
    d_longest_run = longest_idle_run;
    for (std::size_t index = 0; index < d_channels.size(); ++index) {
        channel& each = d_channels[index];
        follow(each, d_requests.channels[index].filters.take(), center);
        if (each.is_running) {
            d_running.push_back(index);
            d_longest_run = std::min(d_longest_run, each.filters->longest_run());
        }
    }
}

void bank_stream::follow(channel& each, channel_filters* offered, double center) noexcept
{
    bool goes_on = each.is_running;
    if (offered != nullptr) {
        goes_on = goes_on && offered->route().ratio.rate() == each.filters->route().ratio.rate();
        mailbox<channel_filters>::retire(std::exchange(each.filters, offered));
    }
    const double offset = each.frequency - (std::isnan(center) ? 0 : center);
    if (!std::exchange(each.is_outside, std::abs(offset) > d_rate / 2) && each.is_outside) {
        d_notice = "a channel lies outside the band, so it idles until it is inside again";
    }
    each.is_running = !std::isnan(offset) && !each.is_outside;
    if (!each.is_running) {
        return;
    }
    const channel_route& route = each.filters->route();
    // A front mixes the samples that it has filtered, and so from its delay back.
    each.step.retuned_before = static_cast<std::int64_t>(route.front ? route.front->delay() : 0);
    if (!goes_on) {
        each.carrier = oscillator().retuned(0, -offset, d_rate);
    } else if (offset != each.step.centre) {
        each.carrier =
            each.carrier.retuned(input_for(route) - each.step.retuned_before, -offset, d_rate);
    }
    each.step.centre = offset;
    each.step.radio_frequency = std::isnan(center) ? std::nullopt : std::optional(each.frequency);
    if (!goes_on || offered != nullptr) {
        start(each, goes_on);
    }
    each.filters->tune(each.carrier);
}

void bank_stream::start(channel& each, bool goes_on) noexcept
{
    const channel_route& route = each.filters->route();
    const std::int64_t input = input_for(route);
    if (!goes_on) {
        each.next_input = input;
        each.next_output = route.ratio.outputs_before(input);
        each.step.starts_stream = true;
        each.step.positions = route.ratio.counted_from(input, each.next_output);
    }
    each.step.delay = route.delay;
    each.step.ratio = route.ratio;
    each.step.input_rate = d_rate;
    each.filters->start(input, each.next_output);
}

//! The first input that a route has not had yet.
std::int64_t bank_stream::input_for(const channel_route& route) const noexcept
{
    return d_position - static_cast<std::int64_t>(route.front ? d_input->filled() : 0);
}

void bank_stream::deliver(std::size_t index) noexcept
{
    channel& each = d_channels[index];
    const std::int64_t due =
        is_finishing() ? each.last_output : each.step.ratio.output_at(d_position).quotient;
    const auto [samples, count] = each.filters->take(each.next_output, due);
    each.step.consumed = d_inputs - std::exchange(each.next_input, d_inputs);
    each.step.produced = count;
    const std::int64_t first =
        std::exchange(each.next_output, each.next_output + static_cast<std::int64_t>(count));
    each.step.ends_stream =
        is_finishing() && count != 0 && each.next_output == due && each.filters->route().aligned;
    d_outputs.push_back({ index, samples, first, d_inputs, each.step });
    each.step.starts_stream = false;
}

} // namespace gr::halfband::kernel
