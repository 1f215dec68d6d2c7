#pragma once

#include <gnuradio/halfband/tagged_block.h>

#include <atomic>

namespace gr::halfband {

//! A block that asks for an input buffer to suit its rates.
class HALFBAND_API buffered_block : public tagged_block
{
public:
    virtual kernel::stream_shape shape() const = 0;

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

protected:
    using tagged_block::tagged_block;

    //! In Hz, or 0 if it is not known.
    virtual double input_rate() const = 0;
    virtual double held_back() const = 0;

    //! start() must call this.
    void restore_relative_rate() { set_relative_rate(shape().interpolation, shape().decimation); }

private:
    std::size_t large_size() const;

    std::atomic<bool> d_large_input_buffer{ true };
    std::atomic<std::int64_t> d_max_input_buffer{ 0 };
};

} // namespace gr::halfband
