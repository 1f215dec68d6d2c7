#pragma once

#include <gnuradio/halfband/kernel/clock_bridge.h>
#include <gnuradio/halfband/tagged_block.h>

namespace gr::halfband {

//! Runs a clock bridge in a flowgraph. The blocks before it and after it must each keep a pace.
class HALFBAND_API bridge_block : public tagged_block
{
public:
    bool start() override;
    void forecast(int noutput_items, gr_vector_int& ninput_items_required) override;
    int general_work(int noutput_items,
                     gr_vector_int& ninput_items,
                     gr_vector_const_void_star& input_items,
                     gr_vector_void_star& output_items) override;

protected:
    bridge_block(const std::string& name, std::unique_ptr<kernel::any_clock_bridge> bridge);

    kernel::any_clock_bridge& any_kernel() const { return *d_bridge; }

private:
    void pass_tags(const kernel::any_clock_bridge::stretch& part);

    std::unique_ptr<kernel::any_clock_bridge> d_bridge;
    //! As the bridge counts its inputs: those written, and the one after the last that it played.
    std::int64_t d_written = 0;
    std::int64_t d_played = 0;
    //! The runtime's number for the output after the last that was no silence.
    std::uint64_t d_sound_ends = 0;
};

} // namespace gr::halfband
