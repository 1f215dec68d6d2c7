#pragma once

#include <gnuradio/halfband/kernel/channel_bank.h>

namespace gr::halfband {

//! Gathers the channels of a bank into vectors, in which those that have no sample are zero.
class channel_rows
{
public:
    channel_rows(std::size_t channels, const kernel::position_map& ratio)
        : d_channels(channels), d_ratio(ratio)
    {
    }

    const kernel::position_map& ratio() const { return d_ratio; }

    void clear() { *this = { d_channels, d_ratio }; }

    //! Takes the bank's last step. Returns the rows that are now whole, which last until the next.
    std::pair<const std::complex<float>*, std::size_t>
    add(const kernel::channel_bank& bank, std::size_t consumed, bool is_last)
    {
        d_values.erase(d_values.begin(),
                       d_values.begin() +
                           (d_whole - d_first) * static_cast<std::int64_t>(d_channels));
        d_first = d_whole;
        d_inputs += static_cast<std::int64_t>(consumed);
        for (const kernel::channel_bank::output& made : bank.outputs()) {
            const std::int64_t end =
                made.first_output + static_cast<std::int64_t>(made.step.produced);
            reach(end);
            for (std::int64_t row = std::max(made.first_output, d_first); row < end; ++row) {
                d_values[(row - d_first) * d_channels + made.channel] =
                    made.samples[row - made.first_output];
            }
        }
        const std::int64_t due = is_last && bank.aligned() ? d_ratio.outputs_before(d_inputs)
                                                           : d_ratio.output_at(d_inputs).quotient;
        d_whole = std::max(d_whole, std::min(bank.slowest_output().value_or(due), due));
        reach(d_whole);
        return { d_values.data(), d_whole - d_first };
    }

private:
    void reach(std::int64_t row)
    {
        d_values.resize(std::max<std::size_t>(
            d_values.size(), std::max<std::int64_t>(row - d_first, 0) * d_channels));
    }

    std::size_t d_channels;
    kernel::position_map d_ratio;
    std::vector<std::complex<float>> d_values;
    std::int64_t d_inputs = 0;
    //! The first row that it holds, and the first that is not whole.
    std::int64_t d_first = 0;
    std::int64_t d_whole = 0;
};

} // namespace gr::halfband
