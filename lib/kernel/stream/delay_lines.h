#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/state_archive.h"
#include "kernel/support/aligned_vector.h"
#include "kernel/support/arithmetic.h"

#include <algorithm>
#include <cstring>

namespace gr::halfband::kernel {

//! Values filtered at a time: few enough for the lines and the output to stay in the L1 cache.
constexpr std::size_t chunk_values = 1024;

enum class split : std::uint8_t {
    none,
    phases, //!< Even samples go to line 0, and odd ones to line 1
    parts,  //!< I goes to line 0, and Q to line 1
};

//! What the input is, and how it is laid out in one delay line or two.
struct input_layout {
    sample_format format;
    split lines = split::none;

    //! This many samples add group_values() values to each line.
    std::size_t group_samples() const { return lines == split::phases ? 2 : 1; }
    std::size_t group_values() const { return lines == split::parts ? 1 : format.width; }
    std::size_t line_count() const { return lines == split::none ? 1 : 2; }
};

//! The newest chunk of input as values, with its history lying right before it.
template <class T>
class delay_lines
{
public:
    struct intake {
        std::size_t samples;
        std::size_t values;
    };

    delay_lines(const input_layout& layout,
                const simd::loaders<T>& loaders,
                std::size_t history,
                std::size_t longest_chunk)
        : d_layout(layout),
          d_scale(layout.format.scale),
          d_load_one(loaders.whole),
          d_load_groups(loaders.whole),
          d_history(round_up(history + simd::underread, line_values)),
          // A long history gets room for many chunks, so that it is seldom moved.
          d_capacity(d_history + std::max(longest_chunk, 4 * d_history)),
          d_stride(round_up(d_capacity + simd::overread, line_values)),
          d_values(layout.line_count() * d_stride),
          d_start(d_history),
          d_end(d_history)
    {
        if (layout.lines != split::none) {
            d_load_groups = layout.group_values() == 1 ? loaders.split_values : loaders.split_pairs;
        }
    }

    //! Makes the next chunk, of up to `room` values, out of the first of `n` samples (n > 0).
    intake take(const std::byte* in, std::size_t n, std::size_t room) noexcept
    {
        const std::size_t group = d_layout.group_samples();
        const std::size_t width = d_layout.group_values();
        const std::size_t groups = std::min((n + d_held) / group, room / width);
        make_room(groups * width);
        d_start = d_end;
        std::size_t used = 0;
        if (d_held != 0 && groups != 0) {
            load(d_load_one, in, used++, width, 1);
            d_end += width;
            d_held = 0;
        }
        load(d_load_groups, in, used, (groups - used) * width, 0);
        d_end += (groups - used) * width;
        used += (groups - used) * group;
        if (group == 2 && used + 1 == n) {
            load(d_load_one, in, used++, width, 0);
            d_held = 1;
        }
        return { used, d_end - d_start };
    }

    //! Calls `visit(values, samples)` on all `n` samples, in chunks that have their history before
    //! them. Floats for a single line pass through it only at the start of a call, and the rest
    //! come in chunks of `room_in_place` values.
    template <class Visit>
    void in_chunks(const std::byte* in,
                   std::size_t n,
                   std::size_t room,
                   std::size_t room_in_place,
                   Visit visit) noexcept
    {
        const bool in_place = d_layout.format.is_plain() && d_layout.lines == split::none &&
                              n > 2 * samples_for(d_history);
        const std::size_t bytes = d_layout.format.bytes();
        const std::size_t head = in_place ? samples_for(d_history) : n;
        for (std::size_t done = 0, count = 0; done < n; done += count) {
            const std::byte* const from = in + done * bytes;
            if (done < head) {
                count = take(from, head - done, room).samples;
                visit(chunk(0), count);
            } else {
                count = std::min(n - done, samples_for(room_in_place));
                visit(reinterpret_cast<const T*>(from), count);
            }
        }
        if (in_place) {
            resume_at(in + n * bytes);
        }
    }

    //! Fills the history with silence.
    void clear() noexcept
    {
        for (std::size_t line = 0; line < d_layout.line_count(); ++line) {
            std::fill_n(&d_values[line * d_stride], d_history + d_layout.group_values(), T{});
        }
        d_start = d_end = d_history;
    }

    //! The same, up to a position in the stream.
    void seek(std::int64_t position) noexcept
    {
        clear();
        d_layout.format.scale = d_scale;
        d_held = divide(position, static_cast<std::int64_t>(d_layout.group_samples())).remainder;
    }

    void archive(state_archive& state)
    {
        for (std::size_t line = 0; line < d_layout.line_count(); ++line) {
            state.history(&d_values[line * d_stride + d_end], d_history);
        }
        state.values(&d_values[d_end], d_held * d_layout.group_values());
    }

    //! Until the next seek(), every finite input is silence.
    void mute() noexcept { d_layout.format.scale = 0; }
    bool is_muted() const noexcept { return d_layout.format.scale == 0; }

    std::size_t history() const noexcept { return d_history; }

    //! The input samples that make up a number of values in each line.
    std::size_t samples_for(std::size_t values) const noexcept
    {
        return values / d_layout.group_values() * d_layout.group_samples();
    }

    //! Takes the history from the samples before `end`, after others have passed the lines by.
    void resume_at(const std::byte* end) noexcept
    {
        d_end = 0;
        load(d_load_groups, end - samples_for(d_history) * d_layout.format.bytes(), 0, d_history,
             0);
        d_end = d_history;
    }

    //! The start of the chunk in one of the lines.
    const T* chunk(std::size_t line) const noexcept { return &d_values[line * d_stride + d_start]; }
    const T* end(std::size_t line) const noexcept { return &d_values[line * d_stride + d_end]; }

private:
    static constexpr std::size_t line_values = cache_line_bytes / sizeof(T);

    void make_room(std::size_t values) noexcept
    {
        if (d_end + values <= d_capacity) {
            return;
        }
        const std::size_t kept = d_history + d_held * d_layout.group_values();
        for (std::size_t line = 0; line < d_layout.line_count(); ++line) {
            T* const first = &d_values[line * d_stride];
            std::memmove(first, first + d_end - d_history, kept * sizeof(T));
        }
        d_end = d_history;
    }

    //! Writes at the end of `line`, and of the last line too if `loader` splits.
    void load(simd::load_fn<T> loader,
              const std::byte* in,
              std::size_t first_sample,
              std::size_t values,
              std::size_t line) noexcept
    {
        T* const end = &d_values[d_end];
        loader(in + first_sample * d_layout.format.bytes(), values, d_layout.format,
               end + line * d_stride, end + (d_layout.line_count() - 1) * d_stride);
    }

    input_layout d_layout;
    float d_scale;
    simd::load_fn<T> d_load_one;
    simd::load_fn<T> d_load_groups;
    std::size_t d_history;
    std::size_t d_capacity;
    std::size_t d_stride;
    aligned_vector<T> d_values;
    std::size_t d_start;
    std::size_t d_end;
    //! An even sample waits past the end of line 0 for its odd partner.
    std::size_t d_held = 0;
};

} // namespace gr::halfband::kernel
