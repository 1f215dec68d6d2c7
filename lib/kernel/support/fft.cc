// FFTW's planner is not reentrant, and GNU Radio guards it with a lock that we cannot reach. So
// where there is a static FFTW we link our own copy, with a planner and wisdom of its own.

#include "kernel/support/fft.h"

#include <fftw3.h>

#include <mutex>

namespace gr::halfband::kernel {
namespace {

std::unique_lock<std::mutex> lock_planner()
{
    static std::mutex planner_mutex;
    std::unique_lock lock(planner_mutex);
#ifdef HALFBAND_SHARES_FFTW
    // The first makes the planner as GNU Radio would, or it would reject the user's wisdom file.
    // The second makes FFTW itself take a lock, whoever calls it.
    [[maybe_unused]] static const bool shared =
        (fftwf_init_threads(), fftwf_make_planner_thread_safe(), true);
#endif
    return lock;
}

void destroy(fftwf_plan method)
{
    const auto lock = lock_planner();
    fftwf_destroy_plan(method);
}

fftwf_complex* as_complex(float* values) { return reinterpret_cast<fftwf_complex*>(values); }

} // namespace

fft::fft(std::size_t size, float* in, float* out, fft_kind kind) : d_kind(kind)
{
    const auto lock = lock_planner();
    const auto points = static_cast<int>(size);
    const int sign = kind == fft_kind::backward ? FFTW_BACKWARD : FFTW_FORWARD;
    // Timing the ways to do it gains up to a third, but takes from one to fifteen seconds at a
    // bank's sizes. An estimate also leaves the buffers alone.
    d_method.reset(
        kind == fft_kind::of_real
            ? fftwf_plan_dft_r2c_1d(points, in, as_complex(out), FFTW_ESTIMATE)
            : fftwf_plan_dft_1d(points, as_complex(in), as_complex(out), sign, FFTW_ESTIMATE),
        destroy);
}

void fft::operator()(float* in, float* out) const noexcept
{
    if (d_kind == fft_kind::of_real) {
        fftwf_execute_dft_r2c(d_method.get(), in, as_complex(out));
    } else {
        fftwf_execute_dft(d_method.get(), as_complex(in), as_complex(out));
    }
}

} // namespace gr::halfband::kernel
