#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/oscillator.h"
#include "kernel/stream/state_archive.h"

#include <optional>
#include <vector>

namespace gr::halfband::kernel {

//! A shift of frequency over time: straight lines between points, held beyond the ends.
class track
{
public:
    static constexpr std::size_t most_points = 1'000'000;

    //! From one time until the next corner.
    struct line {
        double shift;
        double slope;
        double seconds_left;
    };

    track() = default;
    track(const std::vector<double>& times,
          std::vector<double> shifts,
          std::optional<double> start);

    bool empty() const noexcept { return d_times.empty(); }
    //! The time of sample 0, unless the stream's clock is to say.
    std::optional<double> start() const noexcept { return d_start; }

    //! Its own times count from its first point, which keeps the digits of a Unix time.
    double own_time(double whole, double fraction) const noexcept
    {
        return whole - d_first + fraction;
    }

    line at(double time) const noexcept;
    //! The integral of the shift.
    double turns(double time, double seconds) const noexcept;
    //! In Hz a second.
    double steepest() const noexcept { return d_steepest; }

    void archive(state_archive& state);

private:
    std::size_t points_until(double time) const noexcept;
    double turns_until(double time) const noexcept;

    std::vector<double> d_times;
    std::vector<double> d_shifts;
    std::vector<double> d_turns;
    double d_first = 0;
    double d_steepest = 0;
    std::optional<double> d_start;
};

//! A track laid along a stream. A place may lie between two samples.
struct sweep {
    //! Null if there is none.
    const track* points = nullptr;
    //! At one sample: its number, the track's own time and the phase.
    std::int64_t anchor = 0;
    double time = 0;
    std::uint64_t phase = 0;
    double sample_seconds = 0;
    double sign = 1;

    double seconds_to(std::int64_t sample, double more = 0) const noexcept
    {
        return (static_cast<double>(sample - anchor) + more) * sample_seconds;
    }

    std::uint64_t phase_at(std::int64_t sample, double more = 0) const noexcept;
    //! In turns a sample.
    double frequency_at(std::int64_t sample) const noexcept;

    //! Turns `n` samples, `stride` apart from `first` on, by its phase and by `extra`.
    void apply(simd::chirp_fn loop,
               const float* in,
               std::size_t n,
               std::int64_t first,
               std::size_t stride,
               const oscillator& extra,
               float* out) const noexcept;
};

} // namespace gr::halfband::kernel
