#include "blocks/tag_mapper.h"

#include "blocks/bursts.h"
#include "blocks/pmt_number.h"

#include <algorithm>
#include <cmath>

namespace gr::halfband {
namespace {

//! UHD's form is a tuple of whole and fractional seconds. Unknown forms pass unchanged.
pmt::pmt_t later_by(const pmt::pmt_t& time, double seconds)
{
    if (pmt::is_real(time)) {
        return pmt::from_double(pmt::to_double(time) + seconds);
    }
    if (!pmt::is_tuple(time) || pmt::length(time) != 2) {
        return time;
    }
    const pmt::pmt_t whole = pmt::tuple_ref(time, 0);
    const auto fraction = real_number(pmt::tuple_ref(time, 1));
    const bool counted =
        pmt::is_uint64(whole) || (pmt::is_integer(whole) && pmt::to_long(whole) >= 0);
    if (!counted || !fraction || !(std::abs(*fraction + seconds) < 0x1p53)) {
        return time;
    }
    const std::uint64_t count = pmt::to_uint64(whole);
    const double sum = *fraction + seconds;
    // Whole seconds are unsigned, so a time before zero keeps a negative fraction.
    const double carry = std::max(std::floor(sum), -static_cast<double>(count));
    return pmt::make_tuple(pmt::from_uint64(count + static_cast<std::int64_t>(carry)),
                           pmt::from_double(sum - carry));
}

} // namespace

stream_timing stream_timing_of(const kernel::filter& filter)
{
    const kernel::mixer_setup& mixing = filter.mixing();
    const mixer_side side = mixing.output_stage ? mixer_side::output : mixer_side::input;
    return { filter.shape().positions(), filter.aligned(),
             mixing.oscillator_rate != 0 ? side : mixer_side::none, mixing.input_rate };
}

tag_mapper::tag_mapper(const stream_timing& timing) : d_timing(timing)
{
    if (timing.input_rate != 0) {
        d_rate = timing.input_rate;
    }
}

const std::vector<gr::tag_t>& tag_mapper::map(const std::vector<gr::tag_t>& tags,
                                              const kernel::filter::progress& step)
{
    d_released.clear();
    if (d_timing.mixer == mixer_side::input || step.produced != 0) {
        follow_centre(step.centre);
    }
    for (const gr::tag_t& tag : tags) {
        accept(tag);
        if (is_end_of_burst(tag)) {
            d_last_of_burst = d_consumed + tag.offset;
        }
    }
    const std::uint64_t end = d_produced + step.produced;
    std::size_t kept = 0;
    for (waiting_tag& waiting : d_waiting) {
        const bool last =
            d_timing.aligned && !waiting.centre && belongs_on_last_output(waiting.tag);
        // An aligned filter's half sample must not move a burst's first tags off its first output.
        const std::uint64_t due = step.positions.nearest_output(
            static_cast<std::int64_t>(waiting.tag.offset), d_timing.aligned ? 0 : step.delay);
        // A change to shorter taps skips some samples. Their tags leave with the next one.
        const std::uint64_t output = last ? end : std::max(due, d_produced);
        if (output < end || step.ends_stream) {
            release(waiting, std::min(output, end - 1), step);
        } else {
            std::swap(d_waiting[kept++], waiting);
        }
    }
    d_waiting.resize(kept);
    d_consumed = step.ends_stream ? 0 : d_consumed + step.consumed;
    d_produced = step.ends_stream ? 0 : end;
    d_last_of_burst = step.ends_stream ? 0 : d_last_of_burst;
    return d_released;
}

//! UHD puts a command off until after a burst only if it shares a sample with tx_eob. On a burst's
//! first sample it obeys at once, even if that is the last too.
bool tag_mapper::belongs_on_last_output(const gr::tag_t& tag) const
{
    return is_end_of_burst(tag) ||
           (tag.offset == d_last_of_burst && tag.offset != 0 && is_radio_command(tag));
}

void tag_mapper::follow_centre(double centre)
{
    const std::optional<double> before = std::exchange(d_newest_centre, centre);
    if (before == centre) {
        return;
    }
    if (d_timing.mixer == mixer_side::input && before) {
        gr::tag_t place;
        place.offset = d_consumed;
        d_waiting.push_back({ place, d_rate, centre });
        return;
    }
    d_centre = centre;
    if (d_timing.mixer != mixer_side::none) {
        mark_frequency(d_produced, d_rate);
    }
}

void tag_mapper::accept(const gr::tag_t& arriving)
{
    d_waiting.push_back({ arriving, d_rate, {} });
    const std::uint64_t offset = d_waiting.back().tag.offset += d_consumed;
    const auto rate =
        pmt::eq(arriving.key, d_rate_key) ? real_number(arriving.value) : std::nullopt;
    if (rate && std::isnormal(*rate) && *rate > 0) {
        d_rate = rate;
        // It holds for the other tags on its sample too, in whatever order they come.
        for (auto same = d_waiting.rbegin(); same != d_waiting.rend() && same->tag.offset == offset;
             ++same) {
            same->rate = rate;
        }
    }
}

void tag_mapper::release(const waiting_tag& waiting,
                         std::uint64_t output,
                         const kernel::filter::progress& step)
{
    const auto number = waiting.centre ? std::nullopt : real_number(waiting.tag.value);
    const bool is_frequency = number && pmt::eq(waiting.tag.key, d_frequency_key);
    if (waiting.centre || is_frequency) {
        d_centre = waiting.centre.value_or(d_centre);
        if (is_frequency) {
            d_input_frequency = waiting.tag;
        }
        mark_frequency(output, waiting.rate);
        return;
    }
    gr::tag_t& tag = d_released.emplace_back(waiting.tag);
    tag.offset = output - d_produced;
    const auto up = static_cast<double>(d_timing.ratio.up());
    const auto down = static_cast<double>(d_timing.ratio.down());
    if (pmt::eq(tag.key, d_rate_key) && number && up != down) {
        tag.value = pmt::from_double(*number * up / down);
    } else if (pmt::eq(tag.key, d_time_key) && waiting.rate) {
        const double late = step.positions.distance(static_cast<std::int64_t>(waiting.tag.offset),
                                                    static_cast<std::int64_t>(output)) -
                            step.delay;
        tag.value = late == 0 ? tag.value : later_by(tag.value, late / *waiting.rate);
    }
}

//! Tells the frequency at the output's 0 Hz, once that at the input's is known.
void tag_mapper::mark_frequency(std::uint64_t output, std::optional<double> rate)
{
    if (!d_input_frequency) {
        return;
    }
    if (d_timing.mixer != mixer_side::none) {
        // A retune and a tag, or two retunes, may meet on one sample. The last is what holds.
        const auto outdated = [&](const gr::tag_t& old) {
            return old.offset == output - d_produced && pmt::eq(old.key, d_frequency_key);
        };
        d_released.erase(std::remove_if(d_released.begin(), d_released.end(), outdated),
                         d_released.end());
    }
    gr::tag_t& tag = d_released.emplace_back(*d_input_frequency);
    tag.offset = output - d_produced;
    if (rate && d_centre != 0) {
        // A mixer's centre is in Hz, and any other a share of the rate.
        const double unit = d_timing.mixer == mixer_side::none ? 1 : d_timing.input_rate;
        const double shift = d_centre * (*rate / unit);
        tag.value = pmt::from_double(real_number(tag.value).value_or(0) + shift);
    }
}

} // namespace gr::halfband
