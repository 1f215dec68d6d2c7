#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/plan.h>

namespace gr::halfband::kernel {

engine_traits polyphase_traits(const resampling_stage& part,
                               const sample_format& input,
                               const sample_format& output,
                               bool aligned);

//! The values to filter at a time, where each row of taps is used once in `stride` values.
std::size_t chunk_for(std::size_t stride);

//! What lets an interpolated stage be steered, as the last of its filter.
struct steering_setup {
    //! As a share of the ratio. 0 is none.
    double range = 0;
    //! The ratio of the stages before it.
    position_map before;
    //! How many of its inputs it may have to go back over.
    std::size_t spare_history = 0;
};

//! A polyphase or interpolated stage of a plan, on floats. Each output comes as early as it can.
std::unique_ptr<engine> make_polyphase_stage(const resampling_stage& part,
                                             std::size_t width,
                                             bool aligned,

                                             const steering_setup& steering = {});

} // namespace gr::halfband::kernel
