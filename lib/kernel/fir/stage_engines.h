#pragma once

#include "kernel/fir/polyphase.h"
#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/plan.h>
#include <gnuradio/halfband/kernel/sample_format.h>

namespace gr::halfband::kernel {

//! The checked filter of a half-band or all-pass stage.
polyphase two_phases_of(const resampling_stage& part);

//! The engine for a stage of any cascade, whether that came as a plan or as a list of taps.
std::unique_ptr<engine>
make_stage_engine(const resampling_stage& part, const sample_format& floats, bool aligned);

} // namespace gr::halfband::kernel
