#pragma once

#include <cstddef>
#include <memory>

struct fftwf_plan_s;

namespace gr::halfband::kernel {

//! An out-of-place complex transform of any size, between any two aligned buffers. It is FFTW's.
class fft
{
public:
    fft(std::size_t size, float* in, float* out);

    void operator()(float* in, float* out) const noexcept;

private:
    std::shared_ptr<fftwf_plan_s> d_method;
};

} // namespace gr::halfband::kernel
