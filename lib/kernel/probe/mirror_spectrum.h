#pragma once

#include "kernel/simd/routines.h"
#include "kernel/stream/state_archive.h"
#include "kernel/support/aligned_vector.h"
#include "kernel/support/fft.h"

#include <complex>

namespace gr::halfband::kernel {

//! Sums the power at each frequency and at its mirror image, and their product, over frames.
class mirror_spectrum
{
public:
    //! The window spreads a tone over this many bins to either side, and is 180 dB down beyond.
    static constexpr std::size_t lobe_bins = 7;

    //! Indexed by the bin of the positive frequency, from 0 Hz to half the rate.
    struct sums {
        aligned_vector<double> positive;
        aligned_vector<double> negative;
        aligned_vector<double> product_real;
        aligned_vector<double> product_imaginary;
        //! The power of the constants that were removed.
        double constants = 0;
        std::size_t frames = 0;

        void archive(state_archive& state);
    };

    explicit mirror_spectrum(std::size_t size);

    //! Frames overlap by half, so that the narrow window misses no sample.
    void feed(const std::complex<float>* in, std::size_t n) noexcept;
    void drop_partial_frame() noexcept { d_filled = 0; }
    void clear_sums() noexcept;
    void archive(state_archive& state);

    const sums& totals() const noexcept { return d_sums; }
    std::size_t size() const noexcept { return d_size; }

    //! The window's noise bandwidth. A tone of amplitude 1 sums to this much power a frame.
    static double noise_bins() noexcept;

    //! The amplitude that a tone has at any distance in bins, relative to its peak.
    static double window_response(double bins) noexcept;

private:
    void add_frame() noexcept;
    void remove_constant_at(std::size_t bin) noexcept;

    const simd::routines& d_simd = simd::active_routines();
    std::size_t d_size;
    //! Each weight twice, for I and Q.
    aligned_vector<float> d_window;
    aligned_vector<float> d_frame;
    aligned_vector<float> d_windowed;
    aligned_vector<float> d_bins;
    fft d_transform;
    std::size_t d_filled = 0;
    sums d_sums;
};

} // namespace gr::halfband::kernel
