#pragma once

#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/sample_format.h>

namespace gr::halfband::kernel {

//! The stage that gives a channel its one-sided band or its minimum phase.
std::unique_ptr<engine>
make_channel_stage(const resampling_stage& part, const sample_format& floats, bool aligned);

} // namespace gr::halfband::kernel
