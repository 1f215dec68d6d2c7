#pragma once

#include "kernel/bank/bin_filter.h"
#include "kernel/stream/engine.h"

#include <gnuradio/halfband/kernel/any_rate.h>

namespace gr::halfband::kernel {

//! How a bank meets one plan's mask. All channels with that plan share it.
struct channel_route {
    //! Without a spectrum, or where that cannot serve the plan, it is a plain downconverter.
    channel_route(const plan_settings& downconverter, shared_spectrum* input);

    kernel::plan given;
    bool aligned;
    position_map ratio;
    std::optional<bin_filter> front;
    //! What runs on the front's outputs, or else on the input. There may be nothing left to do.
    std::optional<plan_settings> rest;
    //! In input samples. If aligned, what remains of the delay.
    double delay = 0;
    double tail = 0;
};

//! The blocks in which a shared spectrum serves these plans, if that is the cheapest way.
std::optional<block_sizes> choose_blocks(const std::vector<const plan*>& plans, double latency);

} // namespace gr::halfband::kernel
