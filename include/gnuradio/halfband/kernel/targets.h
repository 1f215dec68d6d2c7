#pragma once

#include <gnuradio/halfband/api.h>

#include <string>
#include <vector>

namespace gr::halfband::kernel {

//! The instruction sets usable on this processor, fastest first.
HALFBAND_API std::vector<std::string> targets();

//! The one that new kernels use: the fastest, unless GR_HALFBAND_SIMD names another.
HALFBAND_API std::string target();

//! Selects one of targets() for kernels made or retuned from now on.
HALFBAND_API void set_target(const std::string& name);

} // namespace gr::halfband::kernel
