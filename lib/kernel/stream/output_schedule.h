#pragma once

#include "kernel/stream/state_archive.h"

#include <gnuradio/halfband/kernel/position_map.h>

#include <cmath>
#include <optional>

namespace gr::halfband::kernel {

//! Counts a stream's inputs and outputs, and says which outputs are due. No engine can change that.
class output_schedule
{
public:
    //! Starts a stream whose outputs stay `lag` behind the plain ratio of the rates.
    output_schedule(const position_map& positions, std::int64_t lag)
        : d_positions(positions), d_lag(lag)
    {
    }

    const position_map& positions() const noexcept { return d_positions; }
    std::int64_t next_input() const noexcept { return d_next_input; }
    std::int64_t next_output() const noexcept { return d_next_output; }
    std::int64_t lag() const noexcept { return d_lag; }

    //! Within a stream the lag only grows, so a change of taps never gives more than was counted.
    void hold_back(std::int64_t lag) noexcept { d_lag = std::max(d_lag, lag); }

    std::size_t released_by(std::size_t n) const noexcept
    {
        const division due = d_positions.output_at(d_next_input + static_cast<std::int64_t>(n));
        return std::max<std::int64_t>(due.quotient - d_lag - d_next_output, 0);
    }

    void steer(std::uint64_t down) noexcept
    {
        d_positions = d_positions.steered(d_next_output, down);
    }

    void count(std::size_t consumed, std::size_t produced) noexcept
    {
        d_next_input += static_cast<std::int64_t>(consumed);
        d_next_output += static_cast<std::int64_t>(produced);
    }

    void skip_to(std::int64_t input, std::int64_t output) noexcept
    {
        d_next_input = input;
        d_next_output = output;
    }

    //! The outputs still owed if the stream ends here, and then rings for `tail` inputs.
    std::size_t owed_at_end(double tail) const noexcept
    {
        if (d_end || d_next_input == 0) {
            return d_end.value_or(d_next_output) - d_next_output;
        }
        const auto down = static_cast<std::int64_t>(d_positions.down());
        const auto [whole, ticks] = d_positions.output_at(d_next_input, down - 1);
        const double tail_ticks = std::ceil(tail * static_cast<double>(d_positions.up()) - 1e-6);
        const double more = (static_cast<double>(ticks) + tail_ticks) / static_cast<double>(down);
        return whole + static_cast<std::int64_t>(more) - d_next_output;
    }

    void end_input(double tail) noexcept
    {
        d_end = d_next_output + static_cast<std::int64_t>(owed_at_end(tail));
    }

    bool input_has_ended() const noexcept { return d_end.has_value(); }
    bool is_complete() const noexcept { return d_end == d_next_output; }

    void archive(state_archive& state) { state(d_positions, d_next_input, d_next_output, d_lag); }

private:
    position_map d_positions;
    std::int64_t d_lag;
    std::int64_t d_next_input = 0;
    std::int64_t d_next_output = 0;
    //! The number of outputs in all, once the input has ended.
    std::optional<std::int64_t> d_end;
};

} // namespace gr::halfband::kernel
