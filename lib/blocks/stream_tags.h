#pragma once

#include <gnuradio/logger.h>
#include <gnuradio/tags.h>

#include <optional>
#include <stdexcept>

// The tags by which a radio describes its stream, in UHD's forms.
namespace gr::halfband {

const pmt::pmt_t& rx_rate();
const pmt::pmt_t& rx_time();
const pmt::pmt_t& rx_freq();

//! An empty name stands for no key.
pmt::pmt_t key_named(const std::string& name);
std::string name_of_key(const pmt::pmt_t& key);

//! Or std::invalid_argument.
double number_in(const gr::tag_t& tag);

//! The whole and the fractional seconds of an rx_time tag, if it is one that can be read.
std::optional<std::pair<double, double>> time_in(const gr::tag_t& tag);

//! A time in an unknown form stays as it is.
pmt::pmt_t later_by(const pmt::pmt_t& time, double seconds);

template <class Obey>
void obey_or_log(const gr::tag_t& tag, gr::logger& log, Obey obey)
{
    try {
        obey();
    } catch (const std::invalid_argument& error) {
        log.error("{} tag refused, nothing changes: {}", name_of_key(tag.key), error.what());
    }
}

} // namespace gr::halfband
