#pragma once

#include <gnuradio/block.h>
#include <gnuradio/halfband/kernel/filter.h>

#include <atomic>
#include <memory>
#include <string>

namespace gr::halfband {

class bursts;
class input_tags;
class tag_mapper;

//! Runs a kernel in a flowgraph, carries tags through it and gives it its messages.
class HALFBAND_API filter_block : public gr::block
{
public:
    ~filter_block() override;

    //! The group delay in input samples.
    double delay() const { return d_filter->delay(); }

    const kernel::stream_shape& shape() const { return d_filter->shape(); }
    bool aligned() const { return d_filter->aligned(); }

    //! Filters each packet by itself, and scales this tag. Call it before the flowgraph starts.
    void set_length_tag(const std::string& key);
    std::string length_tag() const;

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
    void add_port(const kernel::message_port& port);
    void log_warning();
    bool must_finish() const;
    void end_burst();
    void read_tags(std::size_t count);
    void
    pass_tags(const kernel::filter::progress& step, std::size_t consumed, std::size_t produced);

    std::unique_ptr<kernel::filter> d_filter;
    //! One for each input, and one for each output.
    std::vector<input_tags> d_arriving;
    std::vector<tag_mapper> d_leaving;
    std::unique_ptr<bursts> d_bursts;
    std::atomic<bool> d_large_input_buffer{ true };
    std::atomic<std::int64_t> d_max_input_buffer{ 0 };
    std::weak_ptr<gr::block_detail> d_last_run;
};

} // namespace gr::halfband
