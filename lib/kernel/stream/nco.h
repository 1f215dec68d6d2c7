#pragma once

#include "kernel/stream/oscillator.h"
#include "kernel/stream/state_archive.h"

#include <atomic>

namespace gr::halfband::kernel {

//! A filter's oscillator. Any thread sets its frequency, and the feeding thread follows.
class nco
{
public:
    //! A mixer on the input turns the other way, to bring its frequency down to 0 Hz.
    nco(double rate, bool mixes_input) : d_rate(rate), d_sign(mixes_input ? -1 : 1) {}

    double frequency() const noexcept { return d_asked; }
    void set_frequency(double frequency) noexcept { d_asked = frequency; }

    //! Says whether the oscillator changes at this sample.
    bool follow(std::int64_t sample) noexcept
    {
        const double asked = d_asked.load(std::memory_order_relaxed);
        if (asked == d_frequency) {
            return false;
        }
        d_frequency = asked;
        d_oscillator = d_oscillator.retuned(sample, d_sign * asked, d_rate);
        return true;
    }

    const oscillator& current() const noexcept { return d_oscillator; }
    //! The input frequency that moves to 0 Hz.
    double centre() const noexcept { return -d_sign * d_frequency; }

    void rewind() noexcept { d_oscillator = { d_oscillator.step }; }
    void archive(state_archive& state) { state(d_oscillator); }

private:
    double d_rate;
    double d_sign;
    std::atomic<double> d_asked{ 0 };
    double d_frequency = 0;
    oscillator d_oscillator;
};

} // namespace gr::halfband::kernel
