#pragma once

#include "kernel/stream/state_archive.h"
#include "kernel/stream/stream_buffers.h"

#include <gnuradio/halfband/kernel/filter.h>

#include <algorithm>
#include <utility>

namespace gr::halfband::kernel {

//! The last samples of a filter's inputs, as they came in.
class recent_input
{
public:
    recent_input(std::size_t capacity, const stream_shape& shape)
        : d_rings(shape.input_streams, capacity * shape.input_bytes),
          d_streams(shape.input_streams),
          d_capacity(capacity),
          d_sample_bytes(shape.input_bytes)
    {
    }

    std::size_t size() const noexcept { return d_size; }
    void clear() noexcept { d_size = 0; }

    void append(input_view in, std::size_t n) noexcept
    {
        if (n >= d_capacity) {
            in = in.after((n - d_capacity) * d_sample_bytes);
            n = d_capacity;
            d_next = 0;
        }
        const std::size_t first = std::min(n, d_capacity - d_next) * d_sample_bytes;
        for (std::size_t stream = 0; stream < d_streams && n != 0; ++stream) {
            std::byte* const ring = d_rings.to_write()[stream];
            std::copy_n(in[stream], first, ring + d_next * d_sample_bytes);
            std::copy_n(in[stream] + first, n * d_sample_bytes - first, ring);
        }
        d_next = (d_next + n) % d_capacity;
        d_size = std::min(d_size + n, d_capacity);
    }

    //! Passes the last `n` <= size() samples, oldest first, to `visit(input_view, count)`.
    template <class Visit>
    void replay(std::size_t n, Visit visit) const noexcept
    {
        const std::size_t start = (d_next + d_capacity - n) % d_capacity;
        const std::size_t first = std::min(n, d_capacity - start);
        visit(d_rings.to_read().after(start * d_sample_bytes), first);
        visit(d_rings.to_read(), n - first);
    }

    void archive(state_archive& state)
    {
        const std::size_t oldest = std::exchange(d_next, 0) * d_sample_bytes;
        state(d_size);
        d_size = std::min(d_size, d_capacity);
        for (std::size_t stream = 0; stream < d_streams; ++stream) {
            std::byte* const ring = d_rings.to_write()[stream];
            std::byte* const end = ring + d_capacity * d_sample_bytes;
            std::rotate(ring, ring + oldest, end);
            state.history(end, d_size * d_sample_bytes);
        }
    }

private:
    stream_buffers d_rings;
    std::size_t d_streams;
    std::size_t d_capacity;
    std::size_t d_sample_bytes;
    std::size_t d_next = 0;
    std::size_t d_size = 0;
};

} // namespace gr::halfband::kernel
