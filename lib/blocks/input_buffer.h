#pragma once

#include <gnuradio/halfband/kernel/filter.h>

namespace gr::halfband {

constexpr std::size_t most_input_buffer = std::size_t{ 1 } << 26;

//! What a user has chosen. A limit of 0 is none.
struct buffer_wishes {
    bool large;
    std::size_t input_limit;
    std::size_t output_limit;
};

//! The size to ask for, in samples. The runtime raises it to its default, and to whole pages.
std::size_t input_buffer_for(const kernel::filter& filter, const buffer_wishes& wishes);

} // namespace gr::halfband
