#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <pmt/pmt.h>

namespace gr::halfband {

/*!
 * The numbers in a message to `port`, or std::invalid_argument. They may come bare, in a PDU, in
 * a (name . value) pair, or in a dictionary under the port's name.
 */
kernel::number_rows message_numbers(const pmt::pmt_t& message, const kernel::message_port& port);

} // namespace gr::halfband
