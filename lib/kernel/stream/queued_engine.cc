#include "kernel/stream/queued_engine.h"

#include <cstring>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t least_stretch = 1024;

} // namespace

queued_engine::queued_engine(std::shared_ptr<engine> inner, std::size_t backlog)
    : d_engine(std::move(inner)),
      d_stretch(std::max(least_stretch, d_engine->most_outputs())),
      d_capacity(round_up(backlog + 3 * d_engine->most_outputs() + d_stretch, cache_line_bytes)),
      d_queue(d_engine->shape().output_streams, d_capacity * d_engine->shape().output_bytes)
{
}

void queued_engine::seek(std::int64_t position) noexcept
{
    d_engine->seek(position);
    d_position = position;
    d_next = d_engine->outputs_after(position);
    d_front = d_queued = 0;
}

void queued_engine::archive(state_archive& state)
{
    const stream_shape& shape = d_engine->shape();
    state(d_queued);
    state_archive::require(d_queued <= d_capacity);
    for (std::size_t stream = 0; stream < shape.output_streams; ++stream) {
        state.values(queue_at(0)[stream], d_queued * shape.output_bytes);
    }
    d_engine->archive(state);
}

void queued_engine::steer(const position_map& positions, std::int64_t first) noexcept
{
    const std::vector<steered_stage*>& stages = d_engine->steered_stages();
    for (std::size_t stream = 0; stream < stages.size(); ++stream) {
        d_front = 0;
        d_queued = stages[stream]->steer(positions, first, queue_at(0).as<float>(stream));
    }
    d_next = d_engine->outputs_after(d_position);
}

void queued_engine::run(
    input_view in, std::size_t n, std::int64_t first, std::size_t count, output_view out) noexcept
{
    const stream_shape& shape = d_engine->shape();
    std::size_t written = dequeue(first, count, out);
    while (n != 0) {
        const std::int64_t wanted = first + static_cast<std::int64_t>(written);
        const output_view to = out.after(written * shape.output_bytes);
        const std::size_t room = count - written;
        std::size_t taken = d_next == wanted && room != 0 ? inputs_for(n, room) : 0;
        // One run through the queue is cheaper than two, when there is little to copy.
        if (taken == n || (taken != 0 && room > d_stretch)) {
            written += feed(in, taken, to);
        } else {
            make_room();
            taken = inputs_for(n, d_capacity - d_front - d_queued);
            d_queued += feed(in, taken, queue_at(d_queued));
            written += dequeue(wanted, room, to);
        }
        in = in.after(taken * shape.input_bytes);
        n -= taken;
    }
}

std::size_t queued_engine::inputs_for(std::size_t n, std::size_t room) const noexcept
{
    return inputs_that_fit(n, room, d_engine->shape().positions(), [&](std::size_t count) {
        const std::int64_t end = d_position + static_cast<std::int64_t>(count);
        return static_cast<std::size_t>(d_engine->outputs_after(end) - d_next);
    });
}

std::size_t queued_engine::feed(input_view in, std::size_t n, output_view out) noexcept
{
    const std::size_t made = d_engine->run(in, n, out);
    d_position += static_cast<std::int64_t>(n);
    d_next += static_cast<std::int64_t>(made);
    return made;
}

std::size_t queued_engine::dequeue(std::int64_t first, std::size_t count, output_view out) noexcept
{
    const std::size_t unwanted =
        std::clamp<std::int64_t>(first - oldest(), 0, static_cast<std::int64_t>(d_queued));
    count = std::min(count, d_queued - unwanted);
    const stream_shape& shape = d_engine->shape();
    for (std::size_t stream = 0; stream < shape.output_streams && count != 0; ++stream) {
        std::memcpy(out[stream], queue_at(unwanted)[stream], count * shape.output_bytes);
    }
    d_front += unwanted + count;
    d_queued -= unwanted + count;
    return count;
}

output_view queued_engine::queue_at(std::size_t index) noexcept
{
    return d_queue.to_write().after((d_front + index) * d_engine->shape().output_bytes);
}

void queued_engine::make_room() noexcept
{
    if (d_queued != 0 && d_front + d_queued + d_stretch <= d_capacity) {
        return;
    }
    const output_view from = queue_at(0);
    d_front = 0;
    for (std::size_t stream = 0; stream < d_engine->shape().output_streams; ++stream) {
        std::memmove(queue_at(0)[stream], from[stream], d_queued * d_engine->shape().output_bytes);
    }
}

} // namespace gr::halfband::kernel
