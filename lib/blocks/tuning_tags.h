#pragma once

#include "blocks/stream_tags.h"

#include <gnuradio/halfband/kernel/any_rate.h>
#include <gnuradio/logger.h>
#include <gnuradio/tags.h>

namespace gr::halfband {

//! Turns the tags that steer a converter into timed changes.
class tuning_tags
{
public:
    tuning_tags(kernel::tuner& converter, gr::logger_ptr log)
        : d_converter(converter), d_log(std::move(log))
    {
    }

    void set_frequency_tag(const std::string& key) { d_frequency_key = key_named(key); }
    std::string frequency_tag() const { return name_of_key(d_frequency_key); }

    //! `at` is the tag's sample on the mixer's side. A bad tag is logged, and changes nothing.
    void obey(const gr::tag_t& tag, std::int64_t at);

private:
    kernel::tuner& d_converter;
    gr::logger_ptr d_log;
    pmt::pmt_t d_frequency_key = pmt::PMT_NIL;
};

} // namespace gr::halfband
