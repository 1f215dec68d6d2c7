#include "blocks/tag_mapper.h"

#include "blocks/bursts.h"
#include "blocks/pmt_number.h"
#include "blocks/stream_tags.h"

#include <algorithm>
#include <cmath>

namespace gr::halfband {
namespace {

gr::tag_t tag_of(const pmt::pmt_t& key, double value)
{
    gr::tag_t tag;
    tag.key = key;
    tag.value = pmt::from_double(value);
    return tag;
}

double scaled(double rate, const kernel::position_map& ratio)
{
    return rate * static_cast<double>(ratio.up()) / static_cast<double>(ratio.down());
}

std::int64_t before_first_output(const kernel::filter::progress& step)
{
    return -static_cast<std::int64_t>(step.delay) - 1;
}

} // namespace

stream_timing stream_timing_of(const kernel::filter& filter)
{
    const kernel::mixer_setup mixing = filter.mixing();
    const mixer_side side = mixing.output_stage ? mixer_side::output : mixer_side::input;
    return { filter.aligned(), mixing.oscillator_rate != 0 ? side : mixer_side::none };
}

const std::vector<gr::tag_t>& tag_mapper::map(const std::vector<gr::tag_t>& tags,
                                              const progress& step)
{
    d_released.clear();
    d_marked.reset();
    if (step.starts_stream) {
        begin_stream();
    }
    const bool announces = d_timing.announces && !d_last_step;
    follow_rates(step);
    if (d_timing.mixer == mixer_side::input || step.produced != 0) {
        follow_tuning(step);
    }
    if (announces) {
        announce(tags, step);
    }
    if (step.produced != 0) {
        mark_changes(step);
    }
    for (const gr::tag_t& tag : tags) {
        accept(tag, step);
    }
    const std::int64_t end = d_produced + static_cast<std::int64_t>(step.produced);
    std::size_t kept = 0;
    for (event& waiting : d_waiting) {
        // An aligned filter's half sample must not move a burst's first tags off its first output.
        const std::int64_t due =
            step.positions.nearest_output(waiting.input, d_timing.aligned ? 0 : step.delay);
        // A change to shorter taps skips some samples. Their tags leave with the next one.
        const std::int64_t output =
            belongs_on_last_output(waiting) ? end : std::max(due, d_produced);
        if (output < end || step.ends_stream) {
            release(waiting, std::min(output, end - 1), step);
        } else {
            std::swap(d_waiting[kept++], waiting);
        }
    }
    d_waiting.resize(kept);
    d_consumed += static_cast<std::int64_t>(step.consumed);
    d_produced = end;
    return d_released;
}

void tag_mapper::interrupt(std::int64_t dropped)
{
    if (dropped == 0) {
        d_time_changed = true;
    } else if (d_consumed != 0) {
        d_waiting.push_back({ d_consumed, d_rate, {}, {}, dropped });
    }
}

//! The counts start again, and the time goes on.
void tag_mapper::begin_stream()
{
    move_clock_to(d_consumed);
    if (d_clock) {
        d_clock->input = 0;
    }
    for (event& waiting : d_waiting) {
        waiting.input -= d_consumed;
    }
    d_consumed = d_produced = d_last_of_burst = 0;
}

void tag_mapper::follow_rates(const progress& step)
{
    const std::optional<progress> before = std::exchange(d_last_step, step);
    if (step.input_rate == 0) {
        return;
    }
    const bool new_input_rate = !before || before->input_rate != step.input_rate;
    if (new_input_rate) {
        d_rate = step.input_rate;
        if (d_clock) {
            d_clock->rate = d_rate;
        }
    }
    if (before && (new_input_rate || before->ratio.rate() != step.ratio.rate())) {
        d_rate_changed = d_time_changed = true;
    }
    // A plan with another delay moves every later sample in time.
    d_time_changed = d_time_changed || (before && before->delay != step.delay);
}

void tag_mapper::follow_tuning(const progress& step)
{
    const tuning now = { step.radio_frequency ? 0 : step.centre, step.radio_frequency };
    const std::optional<tuning> before = std::exchange(d_newest_tuning, now);
    if (before && before->centre == now.centre && before->radio == now.radio) {
        return;
    }
    if (d_timing.mixer == mixer_side::input && before) {
        d_waiting.push_back({ d_consumed - step.retuned_before, d_rate, {}, now });
        return;
    }
    d_tuning = now;
    if (d_timing.mixer == mixer_side::output) {
        mark_frequency(d_produced, d_rate, step);
    } else if (now.radio) {
        d_waiting.push_back({ before_first_output(step), d_rate, {}, now });
    }
}

//! Says what the tags on the first input, or before it, leave unsaid.
void tag_mapper::announce(const std::vector<gr::tag_t>& tags, const progress& step)
{
    const auto is_told = [&](const pmt::pmt_t& key) {
        return std::any_of(tags.begin(), tags.end(), [&](const gr::tag_t& tag) {
            return static_cast<std::int64_t>(tag.offset) <= 0 && pmt::eq(tag.key, key) &&
                   real_number(tag.value);
        });
    };
    d_rate_changed = !is_told(rx_rate());
    if (d_timing.mixer == mixer_side::input && !d_tuning.radio && !is_told(rx_freq())) {
        d_waiting.push_back({ before_first_output(step), d_rate, tag_of(rx_freq(), 0) });
    }
}

void tag_mapper::accept(const gr::tag_t& arriving, const progress& step)
{
    const auto offset = static_cast<std::int64_t>(arriving.offset);
    // That of an input which it never had comes out as early as is true.
    const std::int64_t input = offset >= 0       ? d_consumed + offset
                               : d_consumed != 0 ? d_consumed
                                                 : before_first_output(step);
    d_waiting.push_back({ input, d_rate, arriving });
    if (offset < 0 && d_rate && pmt::eq(arriving.key, rx_time())) {
        d_waiting.back().tag.value =
            later_by(arriving.value, static_cast<double>(input - d_consumed - offset) / *d_rate);
    }
    if (is_end_of_burst(arriving)) {
        d_last_of_burst = input;
    }
    const auto rate = pmt::eq(arriving.key, rx_rate()) ? real_number(arriving.value) : std::nullopt;
    if (rate && std::isnormal(*rate) && *rate > 0) {
        d_rate = rate;
        // It holds for the other tags on its sample too, in whatever order they come.
        for (auto same = d_waiting.rbegin(); same != d_waiting.rend() && same->input == input;
             ++same) {
            same->rate = rate;
        }
    }
}

//! UHD puts a command off until after a burst only if it shares a sample with tx_eob. On a burst's
//! first sample it obeys at once, even if that is the last too.
bool tag_mapper::belongs_on_last_output(const event& waiting) const
{
    const bool is_last = waiting.input == d_last_of_burst && waiting.input != 0;
    return d_timing.aligned &&
           (is_end_of_burst(waiting.tag) || (is_last && is_radio_command(waiting.tag)));
}

void tag_mapper::release(const event& waiting, std::int64_t output, const progress& step)
{
    const gr::tag_t& tag = waiting.tag;
    if (d_marked == output && (pmt::eq(tag.key, rx_rate()) || pmt::eq(tag.key, rx_time()))) {
        withdraw(tag.key, output);
    }
    if (waiting.dropped != 0) {
        if (d_clock) {
            d_clock->input -= waiting.dropped;
        }
        withdraw(rx_time(), output);
        mark_time(output, step);
        d_marked = output;
    } else if (waiting.retune) {
        d_tuning = *waiting.retune;
        mark_frequency(output, waiting.rate, step);
    } else if (pmt::eq(tag.key, rx_freq()) && real_number(tag.value)) {
        d_input_frequency = tag;
        mark_frequency(output, waiting.rate, step);
    } else if (pmt::eq(tag.key, rx_time()) && waiting.rate) {
        d_clock = waiting;
        mark_time(output, step);
    } else if (const auto rate =
                   pmt::eq(tag.key, rx_rate()) ? real_number(tag.value) : std::nullopt) {
        move_clock_to(waiting.input);
        if (d_clock) {
            d_clock->rate = waiting.rate;
        }
        const bool same = step.ratio.up() == step.ratio.down();
        emit(tag, output).value = same ? tag.value : pmt::from_double(scaled(*rate, step.ratio));
    } else {
        emit(tag, output);
    }
}

void tag_mapper::move_clock_to(std::int64_t input)
{
    if (d_clock && d_clock->rate && d_clock->input != input) {
        const auto inputs = static_cast<double>(input - std::exchange(d_clock->input, input));
        d_clock->tag.value = later_by(d_clock->tag.value, inputs / *d_clock->rate);
    }
}

void tag_mapper::mark_changes(const progress& step)
{
    if (std::exchange(d_rate_changed, false)) {
        emit(tag_of(rx_rate(), scaled(d_rate.value_or(0), step.ratio)), d_produced);
    }
    if (std::exchange(d_time_changed, false)) {
        mark_time(d_produced, step);
        d_marked = d_produced;
    }
}

void tag_mapper::mark_time(std::int64_t output, const progress& step)
{
    if (d_clock && d_clock->rate) {
        const double late = step.positions.distance(d_clock->input, output) - step.delay;
        gr::tag_t& tag = emit(d_clock->tag, output);
        tag.value = late == 0 ? tag.value : later_by(tag.value, late / *d_clock->rate);
    }
}

//! Tells the frequency at the output's 0 Hz, once that is known.
void tag_mapper::mark_frequency(std::int64_t output,
                                std::optional<double> rate,
                                const progress& step)
{
    if (!d_input_frequency && !d_tuning.radio) {
        return;
    }
    if (d_timing.mixer != mixer_side::none) {
        withdraw(rx_freq(), output);
    }
    gr::tag_t& tag = emit(d_input_frequency.value_or(tag_of(rx_freq(), 0)), output);
    if (d_tuning.radio) {
        tag.value = pmt::from_double(*d_tuning.radio);
    } else if (rate && d_tuning.centre != 0) {
        // A mixer's centre is in Hz, and any other a share of the rate.
        const double unit = d_timing.mixer == mixer_side::none ? 1 : step.input_rate;
        const double shift = d_tuning.centre * (*rate / unit);
        tag.value = pmt::from_double(real_number(tag.value).value_or(0) + shift);
    }
}

//! A change and a tag, or two changes, may meet on one sample. The last is what holds.
void tag_mapper::withdraw(const pmt::pmt_t& key, std::int64_t output)
{
    const auto outdated = [&](const gr::tag_t& old) {
        return static_cast<std::int64_t>(old.offset) == output - d_produced &&
               pmt::eq(old.key, key);
    };
    d_released.erase(std::remove_if(d_released.begin(), d_released.end(), outdated),
                     d_released.end());
}

gr::tag_t& tag_mapper::emit(const gr::tag_t& tag, std::int64_t output)
{
    gr::tag_t& copy = d_released.emplace_back(tag);
    copy.offset = output - d_produced;
    return copy;
}

} // namespace gr::halfband
