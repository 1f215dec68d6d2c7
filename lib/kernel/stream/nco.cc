#include "kernel/stream/nco.h"

namespace gr::halfband::kernel {

std::optional<double> nco::center() const noexcept
{
    const double center = d_center;
    return std::isnan(center) ? std::nullopt : std::optional(center);
}

void nco::set_center(std::optional<double> center)
{
    const std::lock_guard lock(d_setting);
    const std::optional<double> before = this->center();
    ++d_edits;
    if (before.has_value() != center.has_value()) {
        d_frequency = d_frequency + center.value_or(0) - before.value_or(0);
    }
    d_center = center.value_or(none);
    ++d_edits;
}

void nco::set_track(track points)
{
    const std::lock_guard lock(d_setting);
    d_tracks.post(d_tracks.make(std::move(points)));
}

std::size_t nco::samples_until_change(std::int64_t sample) noexcept
{
    const timed_change* const next = d_changes.earliest();
    return next != nullptr ? std::max<std::int64_t>(next->at - d_origin - sample, 1)
                           : std::numeric_limits<std::size_t>::max();
}

void nco::begin_burst(std::int64_t passed, double rate) noexcept
{
    if (passed != 0) {
        d_origin += passed;
        d_origin_seconds += seconds_in(passed);
    }
    if (d_clock) {
        d_clock = { 0, d_clock->whole, d_clock->fraction + seconds_in(passed - d_clock->sample) };
    }
    d_tuning.shift = {};
    d_tuning.carrier = { d_tuning.carrier.step };
    if (rate != d_rate) {
        d_rate = rate;
        d_offset = none;
        take_frequency(0);
    }
    lay_track(0);
}

void nco::begin_stream() noexcept
{
    d_origin = 0;
    d_origin_seconds = 0;
    d_clock.reset();
    begin_burst(0, d_rate);
}

void nco::archive(state_archive& state)
{
    track points = d_track != nullptr ? *d_track : track();
    points.archive(state);
    d_changes.archive(state);
    state(d_tuning, d_origin, d_origin_seconds, d_clock);
    if (state.loading()) {
        const std::lock_guard lock(d_setting);
        mailbox<track>::retire(std::exchange(d_track, &d_tracks.make(std::move(points))));
        d_tuning.shift.points = d_tuning.shift.points != nullptr ? d_track : nullptr;
    }
}

bool nco::take_changes(std::int64_t sample) noexcept
{
    bool relaid = take_timed_changes(sample);
    if (track* const next = d_tracks.take()) {
        d_track = next;
        relaid = true;
    }
    if (relaid) {
        lay_track(sample);
        if (d_track != nullptr && !d_track->empty() && d_tuning.shift.points == nullptr) {
            d_notice = "the track waits for an rx_time tag or set_time(), and shifts nothing yet";
        }
    }
    return take_frequency(sample) || relaid;
}

//! Says whether the time has moved under a track that follows it.
bool nco::take_timed_changes(std::int64_t sample) noexcept
{
    bool moves_track = false;
    for (const timed_change* due = nullptr;
         (due = d_changes.earliest()) != nullptr && due->at <= d_origin + sample;
         d_changes.drop_earliest()) {
        if (due->what == timed_change::setting::time) {
            d_clock = { due->at - d_origin, due->value, due->fraction };
            moves_track = d_track != nullptr && !d_track->start();
            continue;
        }
        if (due->what == timed_change::setting::frequency) {
            d_frequency = due->value;
        } else if (center()) {
            d_center = due->value;
        }
        if (due->at < d_origin + sample) {
            d_notice = "a timed retune came after its sample had passed, and took effect at once";
        }
    }
    return moves_track;
}

bool nco::take_frequency(std::int64_t sample) noexcept
{
    const unsigned edits = d_edits;
    const double frequency = d_frequency;
    const std::optional<double> middle = center();
    if ((edits % 2 != 0 || edits != d_edits) && !std::isnan(d_offset)) {
        return false;
    }
    d_radio_frequency = middle && d_sign < 0 ? frequency : middle;
    const double offset = frequency - middle.value_or(0);
    if (offset == d_offset) {
        return false;
    }
    d_offset = offset;
    const bool outside = std::abs(offset) > d_rate / 2;
    if (outside && !d_tuning.blank) {
        d_notice = "the channel lies outside the band, so it gives zeros until it is inside again";
    }
    d_tuning.blank = outside;
    d_tuning.carrier = d_tuning.carrier.retuned(sample, outside ? 0 : d_sign * offset, d_rate);
    return true;
}

void nco::lay_track(std::int64_t sample) noexcept
{
    // What the old track has turned stays in the phase.
    d_tuning.carrier.phase += d_tuning.shift.phase_at(sample);
    d_tuning.shift = {};
    if (d_track == nullptr || d_track->empty()) {
        return;
    }
    const std::optional<double> start = d_track->start();
    const std::optional<moment> known = start ? moment{ 0, *start, d_origin_seconds } : d_clock;
    if (known) {
        const double fraction = known->fraction + seconds_in(sample - known->sample);
        d_tuning.shift = { d_track, sample,     d_track->own_time(known->whole, fraction),
                           0,       1 / d_rate, d_sign };
    }
}

} // namespace gr::halfband::kernel
