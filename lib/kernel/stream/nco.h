#pragma once

#include "kernel/stream/mailbox.h"
#include "kernel/stream/timed_changes.h"
#include "kernel/stream/tuning.h"

#include <limits>
#include <mutex>
#include <utility>

namespace gr::halfband::kernel {

//! A filter's oscillator. Any thread says what it is to do, and the feeding thread follows.
class nco
{
public:
    //! A mixer on the input turns the other way, to bring its frequency down to 0 Hz.
    nco(double rate, bool mixes_input) : d_rate(rate), d_sign(mixes_input ? -1 : 1) {}

    // For any thread.
    double frequency() const noexcept { return d_frequency; }
    std::optional<double> center() const noexcept;
    void set_frequency(double frequency) noexcept { d_frequency = frequency; }
    //! A first centre makes a radio frequency of the offset, and none makes an offset of it again.
    void set_center(std::optional<double> center);
    void set_track(track points);
    bool schedule(const timed_change& change) { return d_changes.add(change); }
    //! Something that the user should know, once.
    const char* take_notice() noexcept
    {
        return d_notice.load(std::memory_order_relaxed) != nullptr ? d_notice.exchange(nullptr)
                                                                   : nullptr;
    }

    // For the feeding thread. Its samples count from the start of the stream or the burst.

    //! Makes every change that is due by this sample, and calls `retune` if there was any.
    template <class Retune>
    void follow(std::int64_t sample, Retune retune) noexcept
    {
        track* const outdated = d_track;
        if (take_changes(sample)) {
            retune();
            mailbox<track>::retire(d_track != outdated ? outdated : nullptr);
        }
    }

    std::size_t samples_until_change(std::int64_t sample) noexcept;
    const tuning& current() const noexcept { return d_tuning; }
    //! The input frequency that moves to 0 Hz.
    double centre() const noexcept { return -d_sign * d_offset; }
    //! The radio frequency at the output's 0 Hz, if there is a centre.
    std::optional<double> radio_frequency() const noexcept { return d_radio_frequency; }
    //! The number of the stream's sample 0 among all that have passed.
    std::int64_t origin() const noexcept { return d_origin; }

    //! Starts at phase 0, after a burst of so many samples. Time and the count of samples go on.
    void begin_burst(std::int64_t passed, double rate) noexcept;
    //! Starts those from 0 too.
    void begin_stream() noexcept;

    void archive(state_archive& state);

private:
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    //! The time of one sample, in two parts to keep the digits of a Unix time.
    struct moment {
        std::int64_t sample;
        double whole;
        double fraction;
    };

    bool take_changes(std::int64_t sample) noexcept;
    bool take_timed_changes(std::int64_t sample) noexcept;
    bool take_frequency(std::int64_t sample) noexcept;
    void lay_track(std::int64_t sample) noexcept;
    double seconds_in(std::int64_t samples) const noexcept
    {
        return static_cast<double>(samples) / d_rate;
    }

    std::mutex d_setting;
    std::atomic<double> d_frequency{ 0 };
    std::atomic<double> d_center{ none };
    //! Odd while those two change together.
    std::atomic<unsigned> d_edits{ 0 };
    timed_changes d_changes;
    mailbox<track> d_tracks;
    std::atomic<const char*> d_notice{ nullptr };

    double d_rate;
    double d_sign;
    double d_offset = 0;
    std::optional<double> d_radio_frequency;
    tuning d_tuning;
    track* d_track = nullptr;
    std::int64_t d_origin = 0;
    double d_origin_seconds = 0;
    std::optional<moment> d_clock;
};

} // namespace gr::halfband::kernel
