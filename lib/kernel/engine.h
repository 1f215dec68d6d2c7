#pragma once

#include <gnuradio/halfband/kernel/filter.h>

namespace gr::halfband::kernel {

//! The arithmetic of a filter for one fixed set of taps, starting from zero history.
class engine
{
public:
    engine(const engine&) = delete;
    engine& operator=(const engine&) = delete;
    virtual ~engine() = default;

    //! Takes all `n` samples and returns the number written to each output.
    virtual std::size_t run(const std::byte* in, std::size_t n, output_pointers out) noexcept = 0;

    const stream_shape& shape() const noexcept { return d_shape; }
    //! In input samples. The filters have linear phase, so they remember twice as many.
    double delay() const noexcept { return d_delay; }
    //! The input frequency that moves to 0 Hz, as a share of the input rate.
    double centre() const noexcept { return d_centre; }

protected:
    engine(const stream_shape& shape, double delay, double centre = 0)
        : d_shape(shape), d_delay(delay), d_centre(centre)
    {
    }

private:
    stream_shape d_shape;
    double d_delay;
    double d_centre;
};

} // namespace gr::halfband::kernel
