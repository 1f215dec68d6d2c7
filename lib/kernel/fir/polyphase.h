#pragma once

#include <gnuradio/halfband/kernel/filter_taps.h>

#include <array>
#include <cstddef>
#include <vector>

namespace gr::halfband::kernel {

//! Where a branch reads: which delay line, and how many values back.
struct line_tap {
    std::size_t line = 0;
    std::size_t lag = 0;
};

/*!
 * A filter for a ratio of two, as its two phases: z^-phase branch(z^2) + centre z^-delay
 * other(z^2). For half-band taps, `other` is empty and stands for 1.
 */
struct polyphase {
    //! From taps that are known to be a half-band's if odd in number.
    explicit polyphase(const std::vector<double>& taps);
    explicit polyphase(const allpass_pair& pair);

    //! In y[m] = (h * x)[2m], with even samples in line 0 and odd ones in line 1.
    line_tap decimating_branch() const { return { phase, phase }; }
    line_tap decimating_centre() const { return { 1 - phase, (delay + 1) / 2 }; }

    bool is_linear_phase() const { return other.empty(); }

    std::size_t delay = 1;
    //! The index of the branch's first tap: 1 if the filter has zero end taps.
    std::size_t phase = 0;
    double centre = 1;
    std::vector<double> branch;
    std::vector<double> other;
    //! All-pass sections that follow the taps of each phase, which are then a single gain.
    std::array<std::vector<double>, 2> sections;
    //! In samples at the higher rate: the delay at 0 Hz, and how long it remembers.
    double group_delay = 0;
    double memory = 0;
};

//! Checks taps as a decimator or an interpolator takes them.
polyphase checked_polyphase(const filter_taps& taps);
polyphase checked_polyphase(const std::vector<double>& values);

} // namespace gr::halfband::kernel
