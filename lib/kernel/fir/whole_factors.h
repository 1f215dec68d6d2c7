#pragma once

#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/sample_format.h>

namespace gr::halfband::kernel {

//! An engine for a polyphase stage with a whole factor, where one beats the general loops, or null.
std::unique_ptr<engine>
make_whole_factor_stage(const resampling_stage& part, const sample_format& floats, bool aligned);

} // namespace gr::halfband::kernel
