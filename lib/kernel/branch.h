#pragma once

#include "fast_convolution.h"
#include "simd/routines.h"

#include <memory>
#include <vector>

namespace gr::halfband::kernel {

//! The filtering branch of a kernel: a real FIR, run by the fastest loop that fits it.
class branch
{
public:
    branch(const std::vector<double>& taps, const simd::routines& simd);

    //! The most values that one call may bring, ever and next.
    std::size_t longest_piece() const noexcept;
    std::size_t next_piece() const noexcept;

    //! Filters the next `n` values of the stream, whose history lies before `x`.
    void run(const float* x, std::size_t n, const simd::mixer& mix, float* out) noexcept;

    //! Whether run() keeps no state, and so takes any number of values from anywhere.
    bool is_direct() const noexcept { return !d_fast; }

    //! Runs a whole decimator of 4K - 1 taps on unsplit input, where can_decimate() says so.
    bool can_decimate() const noexcept { return d_short_decimator != nullptr; }
    void decimate(const float* in, std::size_t n, const simd::mixer& mix, float* out) const noexcept
    {
        d_short_decimator(d_short_taps.data(), in, n, mix, out);
    }

private:
    const simd::routines& d_simd;
    folded_taps<float> d_folded;
    simd::short_filter_fn d_short_filter = nullptr;
    simd::short_filter_fn d_short_decimator = nullptr;
    std::vector<float> d_short_taps;
    //! The zeros left off each end of the short taps.
    std::size_t d_short_lag = 0;
    std::unique_ptr<fast_convolution> d_fast;
    //! Pieces shorter than this are cheaper directly, even when there is an FFT.
    std::size_t d_shortest_fast_piece = 0;
};

} // namespace gr::halfband::kernel
