#pragma once

#include <gnuradio/halfband/tagged_block.h>

#include <atomic>
#include <memory>
#include <string>

namespace gr::halfband {

class bursts;
class tuning_tags;

//! Runs a filter in a flowgraph.
class HALFBAND_API filter_block : public tagged_block
{
public:
    ~filter_block() override;

    //! The group delay in input samples.
    double delay() const { return d_filter->delay(); }

    kernel::stream_shape shape() const { return d_filter->shape(); }
    bool aligned() const { return d_filter->aligned(); }

    //! Filters each packet by itself, and scales this tag. Call it before the flowgraph starts.
    void set_length_tag(const std::string& key);
    std::string length_tag() const;

    //! Makes a converter retune at each tag with this key. Call it before the flowgraph starts.
    void set_frequency_tag(const std::string& key);
    std::string frequency_tag() const;

    //! By default a decimator asks for a larger input buffer. These two count from the next start.
    void set_large_input_buffer(bool large) { d_large_input_buffer = large; }
    bool large_input_buffer() const { return d_large_input_buffer; }

    //! Its limit in samples. 0 means 40 ms, or four default buffers where the rate is not known.
    void set_max_input_buffer(std::int64_t samples);
    std::int64_t max_input_buffer() const { return d_max_input_buffer; }

    // These hide the base's, which check_topology() has to bend, and a failed start leaves bent.
    double relative_rate() const { return shape().rate(); }
    std::uint64_t relative_rate_i() const { return shape().interpolation; }
    std::uint64_t relative_rate_d() const { return shape().decimation; }

    bool check_topology(int ninputs, int noutputs) override;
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
    bool must_finish() const;
    void end_burst();
    void
    pass_tags(const kernel::filter::progress& step, std::size_t consumed, std::size_t produced);

    std::unique_ptr<kernel::filter> d_filter;
    std::unique_ptr<bursts> d_bursts;
    //! Null unless the filter is a converter.
    std::unique_ptr<tuning_tags> d_tuning;
    std::atomic<bool> d_large_input_buffer{ true };
    std::atomic<std::int64_t> d_max_input_buffer{ 0 };
};

} // namespace gr::halfband
