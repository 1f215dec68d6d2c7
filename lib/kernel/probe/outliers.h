#pragma once

#include <algorithm>
#include <cmath>

namespace gr::halfband::kernel {

//! Tells blocks of signal from those that hold a glitch, which would outweigh all the others.
class outlier_gate
{
public:
    //! `peak` is the largest square among those that sum to `energy`. A share of the past is kept.
    bool admits(double energy, double peak, double kept) noexcept
    {
        if (!std::isfinite(energy) || peak > most_of_one_value * energy) {
            return false;
        }
        const bool jumps = d_loudest != 0 && energy > largest_jump * d_loudest;
        d_loud_blocks = jumps ? d_loud_blocks + 1 : 0;
        if (jumps && d_loud_blocks <= longest_glitch) {
            return false;
        }
        d_loudest = std::max(kept * d_loudest, energy);
        return true;
    }

private:
    // In a block of 1024 samples of Gaussian noise, that is eight standard deviations.
    static constexpr double most_of_one_value = 1.0 / 32;
    // A level that rises by more than this counts as a signal only once it has lasted.
    static constexpr double largest_jump = 1e3;
    static constexpr int longest_glitch = 2;

    double d_loudest = 0;
    int d_loud_blocks = 0;
};

} // namespace gr::halfband::kernel
