#pragma once

#include "kernel/simd/routines.h"

namespace gr::halfband::kernel {

//! A transform of real values. A product of two is their convolution, but for what wraps round.
class transform
{
public:
    //! `size` is a power of two, from 128 on.
    transform(std::size_t size, const simd::routines& simd);

    std::size_t size() const noexcept { return d_size; }
    //! From one spectrum to the next.
    std::size_t stride() const noexcept { return d_size + simd::spectrum_gap; }

    //! The spectrum of each part of the taps in turn, scaled so that back() needs no scaling.
    aligned_vector<float> weights(const std::vector<double>& taps, std::size_t part_length) const;

    void forward(const float* window, float* bins) const noexcept;

    //! Says whether the result is finite. One value that is not spoils the whole window.
    bool back(const simd::spectrum_product& product, float* scratch, float* window) const noexcept;

private:
    simd::transform_tables tables() const noexcept;

    const simd::routines& d_simd;
    std::size_t d_size;
    std::vector<float> d_twiddles;
    aligned_vector<float> d_twiddles_in_lanes;
};

} // namespace gr::halfband::kernel
