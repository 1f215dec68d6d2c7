#pragma once

#include <cstddef>

namespace test {

//! How often this thread has allocated or freed.
std::size_t heap_calls_so_far();

} // namespace test
