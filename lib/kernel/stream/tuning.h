#pragma once

#include "kernel/stream/oscillator.h"
#include "kernel/stream/track.h"

namespace gr::halfband::kernel {

//! What a mixer multiplies by, until it is told otherwise.
struct tuning {
    oscillator carrier;
    //! Its phase adds to the carrier's.
    sweep shift;
    //! Whether it multiplies by 0 instead, as the channel lies outside the band.
    bool blank = false;

    bool is_plainly(const tuning& other) const noexcept
    {
        return shift.points == nullptr && other.shift.points == nullptr && blank == other.blank &&
               carrier.step == other.carrier.step &&
               carrier.phase_at(0) == other.carrier.phase_at(0);
    }
};

} // namespace gr::halfband::kernel
