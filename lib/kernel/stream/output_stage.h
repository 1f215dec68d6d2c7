#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/engine.h"
#include "kernel/stream/stream_buffers.h"

namespace gr::halfband::kernel {

//! An engine that takes a filter's outputs one for one, and outlasts every change of taps.
class output_stage
{
public:
    //! The most samples that pass at a time.
    static constexpr std::size_t capacity = 4096;

    explicit output_stage(std::shared_ptr<engine> last)
        : d_engine(std::move(last)),
          d_staged(d_engine->shape().input_streams,
                   (capacity + simd::overread) * d_engine->shape().input_bytes)
    {
    }

    engine& inner() const noexcept { return *d_engine; }
    output_view inlet() noexcept { return d_staged.to_write(); }
    void pass(std::size_t n, output_view out) noexcept
    {
        d_engine->run(d_staged.to_read(), n, out);
    }

private:
    std::shared_ptr<engine> d_engine;
    stream_buffers d_staged;
};

} // namespace gr::halfband::kernel
