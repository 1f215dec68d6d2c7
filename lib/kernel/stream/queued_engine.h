#pragma once

#include "kernel/stream/engine.h"
#include "kernel/stream/stream_buffers.h"

#include <memory>

namespace gr::halfband::kernel {

/*!
 * An engine whose outputs are asked for by number.
 *
 * They go straight to the caller where they can. Those that come early, or find no room, wait
 * in a queue, and those that are not wanted are dropped.
 */
class queued_engine
{
public:
    //! The queue holds `backlog` outputs, besides the early ones and those of one input.
    queued_engine(std::shared_ptr<engine> inner, std::size_t backlog);

    engine& inner() const noexcept { return *d_engine; }
    const std::shared_ptr<engine>& shared_inner() const noexcept { return d_engine; }

    void seek(std::int64_t position) noexcept;
    void archive(state_archive& state);

    //! If it can be steered, outputs from number `first` on take their places from this map.
    void steer(const position_map& positions, std::int64_t first) noexcept;

    //! The number of the oldest output that can still be had.
    std::int64_t oldest() const noexcept { return d_next - static_cast<std::int64_t>(d_queued); }

    //! Takes all `n` samples, and writes the `count` outputs from number `first` on.
    void run(input_view in,
             std::size_t n,
             std::int64_t first,
             std::size_t count,
             output_view out) noexcept;

private:
    std::size_t inputs_for(std::size_t n, std::size_t room) const noexcept;
    std::size_t feed(input_view in, std::size_t n, output_view out) noexcept;
    std::size_t dequeue(std::int64_t first, std::size_t count, output_view out) noexcept;
    output_view queue_at(std::size_t index) noexcept;
    void make_room() noexcept;

    std::shared_ptr<engine> d_engine;
    //! The free space that lets the engine run a useful stretch.
    std::size_t d_stretch;
    std::size_t d_capacity;
    stream_buffers d_queue;
    std::size_t d_front = 0;
    std::size_t d_queued = 0;
    std::int64_t d_position = 0;
    std::int64_t d_next = 0;
};

} // namespace gr::halfband::kernel
