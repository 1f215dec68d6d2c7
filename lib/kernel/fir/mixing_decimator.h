#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/plan.h>

namespace gr::halfband::kernel {

//! Whether a stage has so few taps for each input that it can mix for less than a mixer would cost.
inline bool can_mix(const resampling_stage& part)
{
    return part.kind == stage_kind::polyphase && part.up == 1 && part.down > 1 &&
           part.taps.size() <= 10 * part.down;
}

//! Gives what an input mixer and such a stage would, up to a `passband` in turns for each input.
std::unique_ptr<engine> make_mixing_decimator(const resampling_stage& part,
                                              const sample_format& input,
                                              bool aligned,
                                              double passband,
                                              double attenuation_db,
                                              const simd::routines& simd);

} // namespace gr::halfband::kernel
