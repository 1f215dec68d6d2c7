#pragma once

#include <gnuradio/halfband/kernel/position_map.h>

#include <cstddef>

namespace gr::halfband::kernel {

constexpr std::size_t round_up(std::size_t value, std::size_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

} // namespace gr::halfband::kernel
