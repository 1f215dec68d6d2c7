#pragma once

#include "kernel/bank/kaiser.h"
#include "kernel/bank/shared_spectrum.h"
#include "kernel/stream/oscillator.h"

namespace gr::halfband::kernel {

/*!
 * Tunes, filters and decimates a shared spectrum, by Mark Borgerding's method.
 *
 * Its response is centred on the nearest bin, and has half a bin to spare at each edge. So one
 * serves every channel of its shape, and a retune costs nothing.
 */
class bin_filter
{
public:
    //! The edges are shares of the input rate. The stop band starts within `1 / factor`.
    bin_filter(shared_spectrum& input,
               std::size_t factor,
               const kaiser& design,
               double passband,
               double stopband);

    //! The narrowest transition band that blocks of this size allow.
    static double narrowest(const block_sizes& sizes, std::size_t factor, const kaiser& design);

    std::size_t factor() const noexcept { return d_factor; }
    //! In input samples. It is a multiple of the factor.
    std::size_t delay() const noexcept { return d_delay; }

    //! Gives the outputs of the block that ends before input `end`. `out` may be the first scratch.
    void run(shared_spectrum& input,
             const oscillator& carrier,
             std::int64_t end,
             float* out) const noexcept;

private:
    const simd::routines& d_simd;
    std::size_t d_factor;
    //! The bins at the lower rate, and those that it passes, which may be twice as many.
    std::size_t d_points;
    std::size_t d_span;
    std::size_t d_delay;
    aligned_vector<float> d_weights;
    fft d_back;
};

} // namespace gr::halfband::kernel
