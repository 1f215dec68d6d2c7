#pragma once

#include "kernel/support/aligned_vector.h"
#include "kernel/support/arithmetic.h"

#include <gnuradio/halfband/kernel/streams.h>

namespace gr::halfband::kernel {

//! One aligned buffer for each of some streams.
class stream_buffers
{
public:
    stream_buffers(std::size_t streams, std::size_t bytes)
        : d_stride(round_up(bytes, cache_line_bytes)), d_bytes(streams * d_stride)
    {
    }

    output_view to_write() noexcept { return output_view::at(d_bytes.data(), d_stride); }
    input_view to_read() const noexcept { return input_view::at(d_bytes.data(), d_stride); }

private:
    std::size_t d_stride;
    aligned_vector<std::byte> d_bytes;
};

} // namespace gr::halfband::kernel
