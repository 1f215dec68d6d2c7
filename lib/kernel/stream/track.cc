#include "kernel/stream/track.h"

#include "kernel/support/refuse.h"

#include <limits>

namespace gr::halfband::kernel {
namespace {

constexpr double for_ever = std::numeric_limits<double>::infinity();
// Far past any radio, and small enough that no product of two overflows.
constexpr double largest_in_track = 1e15;

[[noreturn]] void refuse_point(const char* name, const char* rule, std::size_t index, double value)
{
    throw setting_error(
        joined(name, " must ", rule, ", but number ", index, " is ", in_full(value)),
        { name, value }, {});
}

void check_points(const std::vector<double>& times, const std::vector<double>& shifts)
{
    const auto count = static_cast<double>(times.size());
    if (times.size() != shifts.size() || times.size() > track::most_points) {
        throw setting_error(
            joined("times must be as many as the shifts, and a million at most, got ", times.size(),
                   " and ", shifts.size()),
            { "times", count }, {});
    }
    for (std::size_t i = 0; i < times.size(); ++i) {
        for (const auto& [name, value] :
             { std::pair("times", times[i]), { "shifts", shifts[i] } }) {
            if (!(std::abs(value) <= largest_in_track)) {
                refuse_point(name, "be finite and within 1e15", i, value);
            }
        }
        if (i != 0 && times[i] < times[i - 1]) {
            refuse_point("times", "not fall", i, times[i]);
        }
    }
}

} // namespace

track::track(const std::vector<double>& times,
             std::vector<double> shifts,
             std::optional<double> start)
    : d_shifts(std::move(shifts)), d_first(times.empty() ? 0 : times[0]), d_start(start)
{
    check_points(times, d_shifts);
    if (start && !(std::abs(*start) <= largest_in_track)) {
        refuse_setting("start", *start, 0, "must be a finite time");
    }
    d_times.reserve(times.size());
    d_turns.reserve(times.size());
    for (std::size_t i = 0; i < times.size(); ++i) {
        const std::size_t before = i == 0 ? 0 : i - 1;
        d_times.push_back(times[i] - d_first);
        const double seconds = d_times[i] - d_times[before];
        d_turns.push_back((i == 0 ? 0 : d_turns[before]) +
                          seconds * (d_shifts[before] + d_shifts[i]) / 2);
        // Two points at one time make a step. It counts as a ramp of a millisecond.
        const double change = std::abs(d_shifts[i] - d_shifts[before]);
        d_steepest = std::max(d_steepest, change / (seconds != 0 ? seconds : 1e-3));
    }
}

std::size_t track::points_until(double time) const noexcept
{
    return std::upper_bound(d_times.begin(), d_times.end(), time) - d_times.begin();
}

track::line track::at(double time) const noexcept
{
    const std::size_t next = points_until(time);
    if (next == 0) {
        return { d_shifts[0], 0, -time };
    }
    if (next == d_times.size()) {
        return { d_shifts.back(), 0, for_ever };
    }
    const double slope =
        (d_shifts[next] - d_shifts[next - 1]) / (d_times[next] - d_times[next - 1]);
    return { d_shifts[next - 1] + slope * (time - d_times[next - 1]), slope, d_times[next] - time };
}

double track::turns(double time, double seconds) const noexcept
{
    // Far beyond an end, a difference of two integrals would lose the phase's digits.
    if (std::max(time, time + seconds) <= 0 || std::min(time, time + seconds) >= d_times.back()) {
        return seconds * at(time + seconds / 2).shift;
    }
    return turns_until(time + seconds) - turns_until(time);
}

double track::turns_until(double time) const noexcept
{
    const std::size_t last = std::max<std::size_t>(points_until(time), 1) - 1;
    return d_turns[last] + (time - d_times[last]) * (d_shifts[last] + at(time).shift) / 2;
}

void track::archive(state_archive& state)
{
    for (auto* const numbers : { &d_times, &d_shifts, &d_turns }) {
        state.resized(*numbers);
    }
    state(d_first, d_steepest, d_start);
}

std::uint64_t sweep::phase_at(std::int64_t sample, double more) const noexcept
{
    const double turns = points != nullptr ? points->turns(time, seconds_to(sample, more)) : 0;
    return phase + oscillator::phase_of(sign * turns);
}

double sweep::frequency_at(std::int64_t sample) const noexcept
{
    return sign * points->at(time + seconds_to(sample)).shift * sample_seconds;
}

void sweep::apply(simd::chirp_fn loop,
                  const float* in,
                  std::size_t n,
                  std::int64_t first,
                  std::size_t stride,
                  const oscillator& extra,
                  float* out) const noexcept
{
    const double apart = static_cast<double>(stride) * sample_seconds;
    for (std::size_t done = 0, count = 0; done < n; done += count) {
        const std::int64_t sample = first + static_cast<std::int64_t>(done * stride);
        const track::line now = points->at(time + seconds_to(sample));
        const double bend = sign * now.slope * apart * apart / 2;
        // The loop works out the bend in floats, so that must stay within a turn or so.
        const double most =
            std::min({ static_cast<double>(std::min(n - done, simd::longest_chirp)),
                       std::ceil(now.seconds_left / apart), 1 / std::sqrt(std::abs(bend)) });
        count = static_cast<std::size_t>(std::max(most, 1.0));
        loop(in + 2 * done, count,
             { phase_at(sample) + extra.phase_at(sample),
               oscillator::phase_of(sign * now.shift * apart) + extra.step * stride,
               count > 1 ? static_cast<float>(bend) : 0 },
             out + 2 * done);
    }
}

} // namespace gr::halfband::kernel
