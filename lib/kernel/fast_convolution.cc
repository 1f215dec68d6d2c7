#include "fast_convolution.h"

#include "aligned.h"
#include "fft_plan.h"

#include <algorithm>
#include <cmath>
#include <complex>

namespace gr::halfband::kernel {
namespace {

bool every_second_is_zero(const std::vector<double>& taps, std::size_t first)
{
    for (std::size_t k = first; k < taps.size(); k += 2) {
        if (taps[k] != 0) {
            return false;
        }
    }
    return true;
}

struct tap_layout {
    explicit tap_layout(const std::vector<double>& taps)
        : lag(every_second_is_zero(taps, 0) ? 1 : 0),
          terms(every_second_is_zero(taps, lag + 1) ? 1 : 2)
    {
    }

    //! Taps that are all at odd places move to even ones, and their result is read one late.
    std::size_t lag;
    //! Spectra to weigh for each partition.
    std::size_t terms;
};

// A small transform stays in the L1 cache and costs half as much for each point as a large one,
// so the window grows only when the partitions become too many.
std::size_t window_values(const tap_sets& taps)
{
    std::size_t weights = 0;
    for (const auto& set : taps) {
        weights += set.size() * tap_layout(set).terms;
    }
    if (weights <= 16384) {
        return 4096;
    }
    return weights <= 65536 ? 8192 : 16384;
}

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
    partitioned_convolution(const tap_sets& taps, const simd::routines& simd)
        : d_simd(simd),
          d_size(window_values(taps)),
          d_partition(std::min(d_size / 2, round_up(taps[0].size(), 256))),
          d_partitions((taps[0].size() + d_partition - 1) / d_partition),
          d_window(d_size),
          d_product(d_size),
          d_forward(d_size / 2, FFTW_FORWARD, d_window.data(), d_product.data()),
          d_inverse(d_size / 2, FFTW_BACKWARD, d_product.data(), d_window.data())
    {
        for (std::vector<double> set : taps) {
            output& filter = d_outputs.emplace_back(output{ tap_layout(set), {}, {} });
            filter.result.resize(d_size + simd::overread);
            set.resize(d_partitions * d_partition + filter.layout.lag);
            for (std::size_t index = 0; index < d_partitions; ++index) {
                add_partition(&set[filter.layout.lag + index * d_partition], filter);
            }
            d_terms = std::max(d_terms, filter.layout.terms);
        }
        d_history.resize(d_partitions * d_terms * stride());
        d_spectra.resize(d_partitions * d_terms);
    }

    std::size_t hop() const noexcept override { return d_size - d_partition; }
    std::size_t room() const noexcept override { return hop() - d_filled; }

    bool feed(const float* x, std::size_t n, bool wanted) noexcept override
    {
        float* const window = d_window.data();
        d_start = d_partition + d_filled;
        std::copy_n(x, n, window + d_start);
        d_filled += n;
        if (wanted || room() == 0) {
            std::fill(window + d_start + n, window + d_size, 0.0F);
            transform_window();
        }
        bool answered = wanted;
        for (output& filter : d_outputs) {
            answered = answered && filter_window(filter);
        }
        if (room() == 0) {
            std::copy_n(window + hop(), d_partition, window);
            d_newest = (d_newest + d_partitions - 1) % d_partitions;
            d_filled = 0;
        }
        return answered;
    }

    const float* result(std::size_t filter) const noexcept override
    {
        return &d_outputs[filter].result[d_start - d_outputs[filter].layout.lag];
    }

private:
    struct output {
        tap_layout layout;
        aligned_vector<float> weights;
        aligned_vector<float> result;
    };

    //! One cache line more than a spectrum, to hold its first bin again.
    std::size_t stride() const noexcept { return d_size + cache_line_bytes / sizeof(float); }

    float* spectrum(std::size_t age, std::size_t term) noexcept
    {
        return &d_history[((d_newest + age) % d_partitions * d_terms + term) * stride()];
    }

    std::vector<std::complex<double>> phase_spectrum(const double* taps, std::size_t phase) const
    {
        aligned_vector<float> padded(d_size);
        aligned_vector<float> bins(d_size);
        for (std::size_t k = phase; k < d_partition; k += 2) {
            // FFTW leaves the inverse transform unscaled.
            padded[k - phase] = static_cast<float>(2 * taps[k] / static_cast<double>(d_size));
        }
        d_forward(padded.data(), bins.data());
        const auto* first = reinterpret_cast<const std::complex<float>*>(bins.data());
        return { first, first + d_size / 2 };
    }

    void add_partition(const double* taps, output& filter) const
    {
        auto straight = phase_spectrum(taps, 0);
        std::vector<std::complex<double>> mirrored;
        if (filter.layout.terms == 2) {
            mirrored = phase_spectrum(taps, 1);
        }
        for (std::size_t k = 0; k < mirrored.size(); ++k) {
            const auto w = std::polar(1.0, -2 * M_PI * static_cast<double>(k) /
                                               static_cast<double>(mirrored.size()));
            straight[k] += std::complex<double>(0, 0.5) * (1.0 - w) * mirrored[k];
            mirrored[k] *= (1.0 + w) / 2.0;
        }
        for (const auto* term : { &straight, &mirrored }) {
            for (const auto& weight : *term) {
                filter.weights.push_back(static_cast<float>(weight.real()));
                filter.weights.push_back(static_cast<float>(weight.imag()));
            }
        }
    }

    void transform_window() noexcept
    {
        float* const newest = spectrum(0, 0);
        d_forward(d_window.data(), newest);
        if (d_terms == 2) {
            std::copy_n(newest, 2, newest + d_size);
            d_simd.reverse(newest + 2, d_size, spectrum(0, 1));
        }
    }

    bool filter_window(output& filter) noexcept
    {
        const std::size_t terms = filter.layout.terms;
        for (std::size_t index = 0; index < d_partitions * terms; ++index) {
            d_spectra[index] = spectrum(index / terms, index % terms);
        }
        d_simd.weigh_spectra(d_spectra.data(), filter.weights.data(), d_partitions * terms, d_size,
                             d_product.data());
        // The first bin sums every value in reach.
        if (!std::isfinite(d_product[0] + d_product[1])) {
            return false;
        }
        d_inverse(d_product.data(), filter.result.data());
        return true;
    }

    const simd::routines& d_simd;
    std::size_t d_size;
    std::size_t d_partition;
    std::size_t d_partitions;
    aligned_vector<float> d_window;
    aligned_vector<float> d_product;
    fft_plan d_forward;
    fft_plan d_inverse;
    std::vector<output> d_outputs;
    std::size_t d_terms = 1;
    //! A ring of the spectra of past windows.
    aligned_vector<float> d_history;
    std::size_t d_newest = 0;
    std::vector<const float*> d_spectra;
    std::size_t d_filled = 0;
    std::size_t d_start = 0;
};

} // namespace

std::unique_ptr<fast_convolution> make_fast_convolution(const tap_sets& taps,
                                                        const simd::routines& simd)
{
    return std::make_unique<partitioned_convolution>(taps, simd);
}

} // namespace gr::halfband::kernel
