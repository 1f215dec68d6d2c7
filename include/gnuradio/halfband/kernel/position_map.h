#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace gr::halfband::kernel {

//! Rounded towards minus infinity, so that the remainder is never negative.
struct division {
    std::int64_t quotient;
    std::int64_t remainder;
};

constexpr division divide(std::int64_t value, std::int64_t divisor)
{
    const std::int64_t borrow = value % divisor < 0 ? 1 : 0;
    return { value / divisor - borrow, value % divisor + borrow * divisor };
}

//! (value * times + plus) / over, exact though the product overflows. Terms are below 2^53.
inline division
scale(std::int64_t value, std::uint64_t times, std::uint64_t over, std::int64_t plus = 0)
{
    const auto factor = static_cast<std::int64_t>(times);
    const auto divisor = static_cast<std::int64_t>(over);
    const auto [whole, rest] = divide(value, divisor);
    if ((times | over) >> 31 == 0) {
        const division part = divide(rest * factor + plus, divisor);
        return { whole * factor + part.quotient, part.remainder };
    }
    // The guess is off by a few at most, so what it leaves is small, and survives wrapping.
    const auto guess = static_cast<std::int64_t>(
        static_cast<double>(rest) / static_cast<double>(over) * static_cast<double>(times));
    const auto left = static_cast<std::int64_t>(rest * times - guess * over);
    const division part = divide(left + plus, divisor);
    return { whole * factor + guess + part.quotient, part.remainder };
}

/*!
 * Where each output lies among the inputs, exactly and for ever.
 *
 * Time runs in ticks. An input lasts `up` of them, and an output `down`.
 */
class position_map
{
public:
    position_map() = default;
    position_map(std::uint64_t up, std::uint64_t down) : d_up(up), d_down(down) {}

    std::uint64_t up() const noexcept { return d_up; }
    std::uint64_t down() const noexcept { return d_down; }
    double rate() const noexcept { return static_cast<double>(d_up) / static_cast<double>(d_down); }

    //! The input at or before an output that is `ticks` late, and the ticks from that input on.
    division input_at(std::int64_t output, std::int64_t ticks = 0) const noexcept
    {
        const division since = scale(output - d_output, d_down, d_up, ticks + d_input.remainder);
        return { d_input.quotient + since.quotient, since.remainder };
    }

    //! The output at or before an input that is `ticks` late, and the ticks from that output on.
    division output_at(std::int64_t input, std::int64_t ticks = 0) const noexcept
    {
        const division since =
            scale(input - d_input.quotient, d_up, d_down, ticks - d_input.remainder);
        return { d_output + since.quotient, since.remainder };
    }

    //! The number of outputs that lie before an input.
    std::int64_t outputs_before(std::int64_t input) const noexcept
    {
        return output_at(input, static_cast<std::int64_t>(d_down) - 1).quotient;
    }

    //! The output that is nearest to `delay` inputs after an input.
    std::int64_t nearest_output(std::int64_t input, double delay) const noexcept
    {
        const auto [whole, ticks] = output_at(input);
        const double rest = (static_cast<double>(ticks) + delay * static_cast<double>(d_up)) /
                            static_cast<double>(d_down);
        return whole + static_cast<std::int64_t>(std::floor(rest + 0.5));
    }

    //! How many inputs an output lies after an input.
    double distance(std::int64_t input, std::int64_t output) const noexcept
    {
        const auto [whole, ticks] = input_at(output);
        return static_cast<double>(whole - input) +
               static_cast<double>(ticks) / static_cast<double>(d_up);
    }

    //! The same ratio, in so many ticks that a change of `down` by 1 is next to nothing.
    position_map in_fine_ticks() const noexcept
    {
        const std::uint64_t times =
            std::max<std::uint64_t>((1ULL << 44U) / std::max(d_up, d_down), 1);
        return { d_up * times, d_down * times };
    }

    //! The map in which `output` stays where it is, and each from there on lasts `down` ticks.
    position_map steered(std::int64_t output, std::uint64_t down) const noexcept
    {
        position_map next(d_up, down);
        next.d_output = output;
        next.d_input = input_at(output);
        return next;
    }

    //! The map in which every output lies so many inputs later.
    position_map later_by(std::int64_t inputs) const noexcept
    {
        position_map later = *this;
        later.d_input.quotient += inputs;
        return later;
    }

    //! The map for a stream that counts from this input and this output.
    position_map counted_from(std::int64_t input, std::int64_t output) const noexcept
    {
        position_map moved = steered(output, d_down).later_by(-input);
        moved.d_output = 0;
        return moved;
    }

    //! The map of a last stage, whose input comes from stages with the ratio `before`.
    position_map behind(const position_map& before) const noexcept
    {
        position_map last(d_up * before.d_down, d_down * before.d_up);
        const auto [whole, ticks] = before.output_at(d_input.quotient);
        last.d_output = d_output;
        last.d_input = { whole, ticks * static_cast<std::int64_t>(d_up) +
                                    d_input.remainder * static_cast<std::int64_t>(before.d_up) };
        return last;
    }

private:
    std::uint64_t d_up = 1;
    std::uint64_t d_down = 1;
    //! One output, and its place.
    std::int64_t d_output = 0;
    division d_input{ 0, 0 };
};

} // namespace gr::halfband::kernel
