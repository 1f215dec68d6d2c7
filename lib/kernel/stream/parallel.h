#pragma once

#include "kernel/stream/engine.h"

#include <functional>

namespace gr::halfband::kernel {

//! One engine from `make` for each of so many streams, which then run in step.
std::shared_ptr<engine> make_parallel(int streams,
                                      const std::function<std::shared_ptr<engine>()>& make);

} // namespace gr::halfband::kernel
