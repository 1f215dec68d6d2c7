#pragma once

#include "kernel/support/refuse.h"

namespace gr::halfband::kernel {

//! An offset must lie within the band. A radio frequency may lie anywhere.
inline void check_frequency(double frequency, std::optional<double> center, double rate)
{
    const char* const argument = "frequency";
    require_finite(argument, frequency, center.value_or(0));
    const double limit = rate / 2;
    if (center || std::abs(frequency) <= limit) {
        return;
    }
    const std::string rule = joined("must be from ", in_full(-limit), " to ", in_full(limit),
                                    ", within half the rate of 0 Hz");
    // Further out, it is most likely a radio frequency.
    if (std::abs(frequency) <= 2 * limit) {
        refuse_setting(argument, frequency, std::copysign(limit, frequency), rule);
    }
    throw setting_error(joined(argument, " ", rule, ", got ", in_full(frequency),
                               "; for a radio frequency, give the radio's own as center"),
                        { argument, frequency }, {});
}

} // namespace gr::halfband::kernel
