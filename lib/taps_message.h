#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <pmt/pmt.h>

namespace gr::halfband {

//! Gives a kernel the taps in a message, or throws and leaves it as it was.
void apply_taps_message(kernel::filter& filter, const pmt::pmt_t& message);

} // namespace gr::halfband
