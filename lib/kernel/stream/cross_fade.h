#pragma once

#include "kernel/stream/stream_buffers.h"

#include <gnuradio/halfband/kernel/filter.h>

#include <optional>

namespace gr::halfband::kernel {

//! Passes smoothly from the float outputs of one engine to those of another.
class cross_fade
{
public:
    explicit cross_fade(const stream_shape& shape)
        : d_streams(shape.output_streams),
          d_width(shape.output_bytes / sizeof(float)),
          d_values(d_streams, length * shape.output_bytes)
    {
    }

    void begin() noexcept { d_done = 0; }
    void reset() noexcept { d_done.reset(); }
    bool has_begun() const noexcept { return d_done.has_value(); }
    bool is_under_way() const noexcept { return room() != 0; }
    std::size_t room() const noexcept { return length - d_done.value_or(length); }

    //! Where the new engine writes up to room() outputs.
    output_view buffers() noexcept { return d_values.to_write(); }

    void blend(output_view old, std::size_t count) noexcept
    {
        const std::size_t done = length - room();
        for (std::size_t stream = 0; stream < d_streams; ++stream) {
            auto* const out = old.as<float>(stream);
            const auto* const next = buffers().as<float>(stream);
            for (std::size_t i = 0; i < count * d_width; ++i) {
                const std::size_t sample = done + i / d_width;
                const float time = static_cast<float>(sample + 1) / length;
                out[i] += time * time * (3 - 2 * time) * (next[i] - out[i]);
            }
        }
        d_done = done + count;
    }

private:
    static constexpr std::size_t length = 512;

    std::size_t d_streams;
    std::size_t d_width;
    stream_buffers d_values;
    std::optional<std::size_t> d_done;
};

} // namespace gr::halfband::kernel
