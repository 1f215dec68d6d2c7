#pragma once

#include "kernel/simd/routines.h"

#include <vector>

namespace gr::halfband::kernel {

//! The outputs of a mixing decimator, from complex integers where they lie. It keeps no history.
class integer_decimator
{
public:
    integer_decimator(const std::vector<double>& taps,
                      std::size_t factor,
                      const sample_format& input,
                      const simd::routines& simd);

    //! The taps turn by `radians` from each input to the next, and then sum to `gain_at_dc`.
    void turn(double radians, std::complex<double> gain_at_dc) noexcept;

    //! The samples that it reads before an output's newest input.
    std::size_t lead() const noexcept { return d_taps.size() / 2 + d_reach * d_filter.factor; }

    //! How many outputs it can give from `n` samples: none, unless it suits the format and taps.
    std::size_t outputs_from(std::size_t n) const noexcept;

    void run(const std::byte* in, std::size_t count, float* out) const noexcept
    {
        d_loop(d_filter, in, count, out);
    }

private:
    double tap_after_centre(std::size_t samples) const noexcept;

    std::vector<double> d_taps;
    sample_format d_input;
    const simd::routines& d_simd;
    std::size_t d_reach;
    simd::decimate_integers_fn d_loop;
    std::vector<float> d_weights;
    simd::span_filter d_filter{};
};

} // namespace gr::halfband::kernel
