#pragma once

#include <gnuradio/halfband/buffered_block.h>
#include <gnuradio/halfband/kernel/channel_bank.h>

namespace gr::halfband {

class bank_tags;
class channel_rows;

//! Runs a channel bank in a flowgraph.
class HALFBAND_API bank_block : public buffered_block
{
public:
    ~bank_block() override;

    kernel::stream_shape shape() const override { return d_bank->shape(); }

    //! Puts all the channels, which must have one rate, into one output. Call it before connecting.
    void use_vector();
    bool vector() const { return d_rows != nullptr; }

    bool start() override;
    void forecast(int noutput_items, gr_vector_int& ninput_items_required) override;
    int general_work(int noutput_items,
                     gr_vector_int& ninput_items,
                     gr_vector_const_void_star& input_items,
                     gr_vector_void_star& output_items) override;

protected:
    bank_block(const std::string& name, std::unique_ptr<kernel::channel_bank> bank);

    kernel::channel_bank& any_kernel() const { return *d_bank; }

private:
    //! Items that have yet to find room on an output.
    struct parcel {
        unsigned output;
        const std::complex<float>* samples;
        std::size_t items;
    };

    double input_rate() const override { return d_bank->input_rate(); }
    double held_back() const override { return d_bank->held_back(); }
    bool must_finish() const;
    std::size_t obey_tags(std::uint64_t start, std::size_t n);
    void collect_channels();
    void collect_rows(const std::vector<gr::tag_t>& tags, std::size_t consumed);
    bool send_parcels(gr_vector_void_star& output_items, std::size_t room);

    std::unique_ptr<kernel::channel_bank> d_bank;
    std::unique_ptr<bank_tags> d_tags;
    std::unique_ptr<channel_rows> d_rows;
    std::vector<parcel> d_parcels;
    //! For each output, in this call.
    std::vector<std::size_t> d_produced;
    //! The tags of a vector keep to the delay that its first channel had at the start.
    double d_vector_delay = 0;
    bool d_has_ended = false;
};

} // namespace gr::halfband
