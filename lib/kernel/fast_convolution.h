#pragma once

#include "simd/routines.h"

#include <memory>
#include <vector>

namespace gr::halfband::kernel {

//! A long real FIR by FFT, in blocks of hop() values, that answers for part of a block too.
class fast_convolution
{
public:
    fast_convolution() = default;
    fast_convolution(const fast_convolution&) = delete;
    fast_convolution& operator=(const fast_convolution&) = delete;
    virtual ~fast_convolution() = default;

    virtual std::size_t hop() const noexcept = 0;
    //! The values left in the current block.
    virtual std::size_t room() const noexcept = 0;

    /*!
     * Takes the next `n` <= room() values, whose history lies before `x`, and returns their
     * outputs if `wanted`. Returns null too when a NaN or an infinity is about, which a
     * transform would spread over the whole block.
     */
    virtual const float* feed(const float* x, std::size_t n, bool wanted) noexcept = 0;
};

//! Null in a build without FFTW.
std::unique_ptr<fast_convolution> make_fast_convolution(const std::vector<double>& taps,
                                                        const simd::routines& simd);

} // namespace gr::halfband::kernel
