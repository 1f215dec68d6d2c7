#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/logger.h>
#include <gnuradio/tags.h>

#include <deque>
#include <optional>
#include <vector>

namespace gr::halfband {

//! Finds where bursts and packets end, from the tags on the input.
class bursts
{
public:
    struct stretch {
        std::size_t samples;
        bool ends_burst;
    };

    bursts(const kernel::filter& filter, gr::logger_ptr log);

    void set_length_tag(const std::string& key);
    std::string length_tag() const;

    //! How many of the `n` inputs from `start` lie in one burst. `tags` start there too.
    stretch next(const std::deque<gr::tag_t>& tags, std::uint64_t start, std::size_t n) const;

    //! Moves past some of those, and scales the length in their `tags`.
    void pass(std::vector<gr::tag_t>& tags, std::size_t n);

    //! For the other inputs, whose packets are those of the first.
    void scale_lengths(std::vector<gr::tag_t>& tags) const;

    bool in_packet() const { return d_left != 0; }
    void end_burst();

private:
    pmt::pmt_t scaled(std::uint64_t length) const;
    std::optional<std::uint64_t> length_in(const gr::tag_t& tag) const;

    const kernel::filter& d_filter;
    bool d_aligned;
    gr::logger_ptr d_log;
    pmt::pmt_t d_length_key = pmt::PMT_NIL;
    pmt::pmt_t d_usual_length_key = pmt::intern("packet_len");
    bool d_warned = false;
    bool d_begun = false;
    //! The samples still to come of a packet whose length is known.
    std::uint64_t d_left = 0;
};

bool is_end_of_burst(const gr::tag_t& tag);
bool is_radio_command(const gr::tag_t& tag);

} // namespace gr::halfband
