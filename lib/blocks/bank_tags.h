#pragma once

#include "blocks/stream_tags.h"

#include <gnuradio/halfband/kernel/channel_bank.h>

#include <array>
#include <deque>

namespace gr::halfband {

//! The tags on a bank's input, kept until every channel has come to them.
class bank_tags
{
public:
    //! A channel lags behind the input by `hop` samples at most.
    explicit bank_tags(std::size_t hop) : d_hop(static_cast<std::int64_t>(hop)) {}

    //! Adds those of the next `n` inputs, from which their offsets count.
    void add(const std::vector<gr::tag_t>& tags, std::size_t n)
    {
        for (; !d_recent.empty() && input_of(d_recent.front()) < d_inputs - d_hop;
             d_recent.pop_front()) {
            remember(d_recent.front(), d_latest);
        }
        for (const gr::tag_t& tag : tags) {
            d_recent.emplace_back(tag).offset += d_inputs;
        }
        d_inputs += static_cast<std::int64_t>(n);
    }

    //! Those for one step. A channel that starts also learns what earlier ones have said.
    const std::vector<gr::tag_t>& of(const kernel::channel_bank::output& made)
    {
        const std::int64_t start = made.input_end - static_cast<std::int64_t>(made.step.consumed);
        const auto first =
            std::partition_point(d_recent.begin(), d_recent.end(),
                                 [&](const gr::tag_t& tag) { return input_of(tag) < start; });
        d_batch.clear();
        if (made.step.starts_stream) {
            description known = d_latest;
            std::for_each(d_recent.begin(), first,
                          [&](const gr::tag_t& tag) { remember(tag, known); });
            std::copy_if(known.begin(), known.end(), std::back_inserter(d_batch),
                         [](const gr::tag_t& tag) { return pmt::is_symbol(tag.key); });
        }
        d_batch.insert(d_batch.end(), first, d_recent.end());
        for (gr::tag_t& tag : d_batch) {
            tag.offset -= start;
        }
        return d_batch;
    }

private:
    //! The latest rx_rate, rx_freq and rx_time.
    using description = std::array<gr::tag_t, 3>;

    static std::int64_t input_of(const gr::tag_t& tag)
    {
        return static_cast<std::int64_t>(tag.offset);
    }

    static void remember(const gr::tag_t& tag, description& known)
    {
        const std::array keys = { rx_rate(), rx_freq(), rx_time() };
        for (std::size_t k = 0; k < keys.size(); ++k) {
            if (pmt::eq(tag.key, keys[k])) {
                known[k] = tag;
            }
        }
    }

    std::int64_t d_hop;
    std::int64_t d_inputs = 0;
    std::deque<gr::tag_t> d_recent;
    description d_latest;
    std::vector<gr::tag_t> d_batch;
};

} // namespace gr::halfband
