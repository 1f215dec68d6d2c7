#pragma once

#include <gnuradio/fft/fft.h>

#include <fftw3.h>

#include <mutex>

namespace gr::halfband::kernel {

/*!
 * An out-of-place complex transform between any two aligned buffers.
 *
 * GNU Radio's wrapper times its plans, which can take seconds at a large size. This one
 * estimates, and shares the wrapper's lock, as FFTW's planner is not reentrant.
 */
class fft
{
public:
    fft(std::size_t size, int direction, float* in, float* out)
    {
        const std::lock_guard lock(gr::fft::planner::mutex());
        d_plan = fftwf_plan_dft_1d(static_cast<int>(size), as_complex(in), as_complex(out),
                                   direction, FFTW_ESTIMATE);
    }

    ~fft()
    {
        const std::lock_guard lock(gr::fft::planner::mutex());
        fftwf_destroy_plan(d_plan);
    }

    fft(const fft&) = delete;
    fft& operator=(const fft&) = delete;

    void operator()(float* in, float* out) const noexcept
    {
        fftwf_execute_dft(d_plan, as_complex(in), as_complex(out));
    }

private:
    static fftwf_complex* as_complex(float* values)
    {
        return reinterpret_cast<fftwf_complex*>(values);
    }

    fftwf_plan d_plan;
};

} // namespace gr::halfband::kernel
