#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

struct fftwf_plan_s;

namespace gr::halfband::kernel {

enum class fft_kind : std::uint8_t {
    forward,
    backward,
    of_real, //!< Forward, to the bins from 0 to half the size
};

//! An out-of-place transform of any size, between any two aligned buffers. It is FFTW's.
class fft
{
public:
    fft(std::size_t size, float* in, float* out, fft_kind kind = fft_kind::forward);

    void operator()(float* in, float* out) const noexcept;

private:
    fft_kind d_kind;
    std::shared_ptr<fftwf_plan_s> d_method;
};

} // namespace gr::halfband::kernel
