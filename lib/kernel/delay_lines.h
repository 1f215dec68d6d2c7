#pragma once

#include "aligned.h"
#include "simd/routines.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace gr::halfband::kernel {

//! Values filtered at a time: few enough for the lines and the output to stay in the L1 cache.
constexpr std::size_t piece_values = 1024;

//! How input samples are dealt out to one delay line, or to one for each of two phases.
template <class T>
struct dealing {
    simd::deal_fn<T> deal;
    std::size_t sample_bytes;
    //! This many samples add `group_values` values to each line.
    std::size_t group_samples;
    std::size_t group_values;
    std::size_t lines;
    simd::conversion convert = {};
};

//! The newest piece of input, with its history lying right before it.
template <class T>
class delay_lines
{
public:
    struct intake {
        std::size_t samples;
        std::size_t values;
    };

    delay_lines(const dealing<T>& how, std::size_t history, std::size_t longest_piece)
        : d_how(how),
          d_history(round_up(history + simd::underread, line_values)),
          // A long history gets room for many pieces, so that it is seldom moved.
          d_capacity(d_history + std::max(longest_piece, 4 * d_history)),
          d_stride(round_up(d_capacity + simd::overread, line_values)),
          d_values(how.lines * d_stride),
          d_start(d_history),
          d_end(d_history)
    {
    }

    //! Makes the next piece, of up to `room` values, out of the first of `n` samples (n > 0).
    intake take(const std::byte* in, std::size_t n, std::size_t room) noexcept
    {
        const std::size_t group = d_how.group_samples;
        const std::size_t groups = std::min((n + d_held) / group, room / d_how.group_values);
        make_room(groups * d_how.group_values);
        d_start = d_end;
        std::size_t used = 0;
        if (d_held != 0 && groups != 0) {
            std::memcpy(&d_pair[d_how.sample_bytes], in, d_how.sample_bytes);
            append(d_pair.data(), 1);
            used = 1;
            d_held = 0;
        }
        append(in + used * d_how.sample_bytes, groups - used);
        used += (groups - used) * group;
        if (group == 2 && used + 1 == n) {
            std::memcpy(d_pair.data(), in + used * d_how.sample_bytes, d_how.sample_bytes);
            d_held = 1;
            ++used;
        }
        return { used, d_end - d_start };
    }

    std::size_t history() const noexcept { return d_history; }
    std::size_t held() const noexcept { return d_held; }

    //! The input samples that make up a number of values in each line.
    std::size_t samples_for(std::size_t values) const noexcept
    {
        return values / d_how.group_values * d_how.group_samples;
    }

    //! Takes the history from the samples before `end`, after others have passed the lines by.
    void resume_at(const std::byte* end) noexcept
    {
        d_end = 0;
        append(end - samples_for(d_history) * d_how.sample_bytes, d_history / d_how.group_values);
    }

    //! The start of the piece in one of the lines.
    const T* piece(std::size_t line) const noexcept { return &d_values[line * d_stride + d_start]; }

private:
    static constexpr std::size_t line_values = cache_line_bytes / sizeof(T);

    void make_room(std::size_t values) noexcept
    {
        if (d_end + values <= d_capacity) {
            return;
        }
        for (std::size_t line = 0; line < d_how.lines; ++line) {
            T* const first = &d_values[line * d_stride];
            std::memmove(first, first + d_end - d_history, d_history * sizeof(T));
        }
        d_end = d_history;
    }

    void append(const std::byte* in, std::size_t groups) noexcept
    {
        const std::size_t values = groups * d_how.group_values;
        T* const even = &d_values[d_end];
        d_how.deal(in, values, d_how.convert, even, even + (d_how.lines - 1) * d_stride);
        d_end += values;
    }

    dealing<T> d_how;
    std::size_t d_history;
    std::size_t d_capacity;
    std::size_t d_stride;
    aligned_vector<T> d_values;
    std::size_t d_start;
    std::size_t d_end;
    //! An even sample waits here for its odd partner.
    alignas(float) std::array<std::byte, 4 * sizeof(float)> d_pair{};
    std::size_t d_held = 0;
};

} // namespace gr::halfband::kernel
