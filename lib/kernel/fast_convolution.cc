#include "fast_convolution.h"

#include "aligned.h"
#include "fft_plan.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace gr::halfband::kernel {
namespace {

// Small transforms stay in the L1 cache and cost half as much for each point as large ones.
std::size_t window_values(std::size_t taps) { return taps <= 16384 ? 4096 : 8192; }

/*!
 * Uniformly partitioned overlap-save.
 *
 * Neighbouring values are transformed as one complex number z = even + j odd. With E and O
 * the spectra of the even and odd taps, and w a delay of one such pair, the result is
 *
 *     (E + j (1 - w) O / 2) Z[k] + ((1 + w) O / 2) j conj(Z[-k]).
 *
 * The last factor is Z with its floats reversed, and O is zero for a complex decimator or a
 * Hilbert transformer.
 */
class partitioned_convolution final : public fast_convolution
{
public:
    partitioned_convolution(const std::vector<double>& taps, const simd::routines& simd)
        : d_simd(simd),
          d_size(window_values(taps.size())),
          d_hop(std::max(d_size / 2, d_size - std::min(d_size, round_up(taps.size(), 256)))),
          d_window(d_size),
          d_product(d_size),
          d_result(d_size + simd::overread),
          d_forward(d_size / 2, FFTW_FORWARD, d_window.data(), d_product.data()),
          d_inverse(d_size / 2, FFTW_BACKWARD, d_product.data(), d_result.data())
    {
        // Taps that are all at odd places move to even ones by running on older input.
        d_lag = any_tap(taps, 0) ? 0 : 1;
        d_terms_per_partition = any_tap(taps, d_lag + 1) ? 2 : 1;
        const std::size_t partition = d_size - d_hop;
        for (std::size_t first = d_lag; first < taps.size(); first += partition) {
            add_partition(&taps[first], std::min(partition, taps.size() - first));
        }
        const std::size_t terms = d_weights.size() / d_size;
        const std::size_t stride = d_size + cache_line_bytes / sizeof(float);
        d_history.resize(terms * stride);
        for (std::size_t term = 0; term < terms; ++term) {
            d_spectra.push_back(&d_history[term * stride]);
        }
    }

    std::size_t hop() const noexcept override { return d_hop; }
    std::size_t room() const noexcept override { return d_hop - d_filled; }

    const float* feed(const float* x, std::size_t n, bool wanted) noexcept override
    {
        const std::size_t start = d_size - d_hop + d_filled;
        std::copy_n(x - d_lag, n, &d_window[start]);
        d_filled += n;
        const bool complete = d_filled == d_hop;
        if (wanted || complete) {
            std::fill(d_window.data() + start + n, d_window.data() + d_size, 0.0F);
            transform_window();
        }
        const bool answered = wanted && filter_window();
        if (complete) {
            std::copy(d_window.data() + d_hop, d_window.data() + d_size, d_window.data());
            std::rotate(d_spectra.begin(), d_spectra.end() - d_terms_per_partition,
                        d_spectra.end());
            d_filled = 0;
        }
        return answered ? &d_result[start] : nullptr;
    }

private:
    static bool any_tap(const std::vector<double>& taps, std::size_t first)
    {
        for (std::size_t k = first; k < taps.size(); k += 2) {
            if (taps[k] != 0) {
                return true;
            }
        }
        return false;
    }

    std::vector<std::complex<double>>
    phase_spectrum(const double* taps, std::size_t count, std::size_t phase) const
    {
        aligned_vector<float> padded(d_size);
        aligned_vector<float> bins(d_size);
        for (std::size_t k = phase; k < count; k += 2) {
            // FFTW leaves the inverse transform unscaled.
            padded[k - phase] = static_cast<float>(2 * taps[k] / static_cast<double>(d_size));
        }
        d_forward(padded.data(), bins.data());
        const auto* first = reinterpret_cast<const std::complex<float>*>(bins.data());
        return { first, first + d_size / 2 };
    }

    void add_partition(const double* taps, std::size_t count)
    {
        auto straight = phase_spectrum(taps, count, 0);
        std::vector<std::complex<double>> mirrored;
        if (d_terms_per_partition == 2) {
            mirrored = phase_spectrum(taps, count, 1);
        }
        for (std::size_t k = 0; k < mirrored.size(); ++k) {
            const auto w = std::polar(1.0, -2 * M_PI * static_cast<double>(k) /
                                               static_cast<double>(mirrored.size()));
            straight[k] += std::complex<double>(0, 0.5) * (1.0 - w) * mirrored[k];
            mirrored[k] *= (1.0 + w) / 2.0;
        }
        for (const auto* term : { &straight, &mirrored }) {
            for (const auto& weight : *term) {
                d_weights.push_back(static_cast<float>(weight.real()));
                d_weights.push_back(static_cast<float>(weight.imag()));
            }
        }
    }

    void transform_window() noexcept
    {
        float* const newest = d_spectra[0];
        d_forward(d_window.data(), newest);
        if (d_terms_per_partition == 2) {
            std::copy_n(newest, 2, newest + d_size);
            d_simd.reverse(newest + 2, d_size, d_spectra[1]);
        }
    }

    bool filter_window() noexcept
    {
        d_simd.weigh_spectra(d_spectra.data(), d_weights.data(), d_spectra.size(), d_size,
                             d_product.data());
        // The first bin sums every value in reach.
        if (!std::isfinite(d_product[0] + d_product[1])) {
            return false;
        }
        d_inverse(d_product.data(), d_result.data());
        return true;
    }

    const simd::routines& d_simd;
    std::size_t d_size;
    std::size_t d_hop;
    aligned_vector<float> d_window;
    aligned_vector<float> d_product;
    aligned_vector<float> d_result;
    fft_plan d_forward;
    fft_plan d_inverse;
    std::size_t d_lag;
    int d_terms_per_partition;
    aligned_vector<float> d_weights;
    aligned_vector<float> d_history;
    //! Into d_history, newest first.
    std::vector<float*> d_spectra;
    std::size_t d_filled = 0;
};

} // namespace

std::unique_ptr<fast_convolution> make_fast_convolution(const std::vector<double>& taps,
                                                        const simd::routines& simd)
{
    return std::make_unique<partitioned_convolution>(taps, simd);
}

} // namespace gr::halfband::kernel
