#pragma once

#include "kernel/fir/stage.h"

namespace gr::halfband::kernel {

//! A half-band decimator that reads floats where they lie. Null if no loop is made for the layout.
std::unique_ptr<engine> make_short_decimator(const stage_layout& layout,
                                             const engine_traits& traits,
                                             const simd::routines& simd);

} // namespace gr::halfband::kernel
