#pragma once

#include <gnuradio/halfband/buffered_block.h>

#include <memory>
#include <string>

namespace gr::halfband {

class bursts;
class tuning_tags;

//! Runs a filter in a flowgraph.
class HALFBAND_API filter_block : public buffered_block
{
public:
    ~filter_block() override;

    //! The group delay in input samples.
    double delay() const { return d_filter->delay(); }

    kernel::stream_shape shape() const override { return d_filter->shape(); }
    bool aligned() const { return d_filter->aligned(); }

    //! Filters each packet by itself, and scales this tag. Call it before the flowgraph starts.
    void set_length_tag(const std::string& key);
    std::string length_tag() const;

    //! Makes a converter retune at each tag with this key. Call it before the flowgraph starts.
    void set_frequency_tag(const std::string& key);
    std::string frequency_tag() const;

    bool start() override;
    void forecast(int noutput_items, gr_vector_int& ninput_items_required) override;
    int general_work(int noutput_items,
                     gr_vector_int& ninput_items,
                     gr_vector_const_void_star& input_items,
                     gr_vector_void_star& output_items) override;

protected:
    filter_block(const std::string& name, std::unique_ptr<kernel::filter> filter);

    kernel::filter& any_kernel() const { return *d_filter; }

private:
    void after_message() override { warn(d_filter->take_warning()); }
    double input_rate() const override { return d_filter->mixing().input_rate; }
    double held_back() const override { return d_filter->held_back(); }
    bool must_finish() const;
    void end_burst();
    void
    pass_tags(const kernel::filter::progress& step, std::size_t consumed, std::size_t produced);

    std::unique_ptr<kernel::filter> d_filter;
    std::unique_ptr<bursts> d_bursts;
    //! Null unless the filter is a converter.
    std::unique_ptr<tuning_tags> d_tuning;
};

} // namespace gr::halfband
