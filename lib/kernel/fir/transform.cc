#include "kernel/fir/transform.h"

#include <cmath>

namespace gr::halfband::kernel {
namespace {

//! For each block of four points or more, the fourth root of the c in its modulus x^n - c.
std::vector<std::complex<double>> fourth_roots(std::size_t points)
{
    std::vector<double> angles(points / 2, M_PI / 2);
    std::vector<std::complex<double>> roots(angles.size());
    for (std::size_t block = 1; block < angles.size(); ++block) {
        if (block > 1) {
            angles[block] = angles[block / 2] / 2 + (block % 2 == 0 ? 0 : M_PI);
        }
        roots[block] = std::polar(1.0, angles[block] / 4);
    }
    return roots;
}

} // namespace

transform::transform(std::size_t size, const simd::routines& simd) : d_simd(simd), d_size(size)
{
    const std::size_t lanes = simd.transform_lanes;
    const std::size_t vectors = size / 2 / lanes;
    const std::vector<std::complex<double>> roots = fourth_roots(size / 2);
    const auto power = [&](std::size_t block, std::size_t exponent) {
        const std::complex<double> w = roots[block];
        return std::complex<float>(exponent == 1 ? w : exponent == 2 ? w * w : w * w * w);
    };
    for (std::size_t index = 0; index < 3 * vectors / 2; ++index) {
        const std::complex<float> w = power(index / 3, index % 3 + 1);
        d_twiddles.insert(d_twiddles.end(), { w.real(), w.imag() });
    }
    const std::size_t count = simd::lane_twiddles(lanes);
    d_twiddles_in_lanes.resize(vectors / 4 * count * 2 * lanes);
    for (std::size_t index = 0; index < d_twiddles_in_lanes.size() / 2; ++index) {
        const std::size_t lane = index % lanes;
        const std::size_t kind = index / lanes % count;
        const std::size_t first = vectors + index / lanes / count * 4;
        // Of eight lanes, each half has come from its own vector of a pair.
        const std::size_t halved = 2 * (first + lane % 4 / 2 * 2 + lane / 4) + lane % 2;
        const std::complex<float> w = kind < 3 ? power(lanes == 8 ? halved : first + lane, kind + 1)
                                               : power(first + 2 * (kind - 3) + lane / 4, 2);
        d_twiddles_in_lanes[2 * index - lane] = w.real();
        d_twiddles_in_lanes[2 * index - lane + lanes] = w.imag();
    }
}

aligned_vector<float> transform::weights(const std::vector<double>& taps,
                                         std::size_t part_length) const
{
    const std::size_t parts = (taps.size() + part_length - 1) / part_length;
    aligned_vector<float> spectra(parts * stride());
    aligned_vector<float> window(d_size);
    for (std::size_t part = 0; part < parts; ++part) {
        for (std::size_t k = 0; k < part_length; ++k) {
            const std::size_t index = part * part_length + k;
            const double tap = index < taps.size() ? taps[index] : 0;
            window[k] = static_cast<float>(2 * tap / static_cast<double>(d_size));
        }
        forward(window.data(), &spectra[part * stride()]);
    }
    return spectra;
}

void transform::forward(const float* window, float* bins) const noexcept
{
    d_simd.transform(tables(), window, bins);
}

bool transform::back(const simd::spectrum_product& product,
                     float* scratch,
                     float* window) const noexcept
{
    d_simd.transform_back(tables(), product, scratch, window);
    return std::isfinite(window[0]);
}

simd::transform_tables transform::tables() const noexcept
{
    return { d_size, d_twiddles.data(), d_twiddles_in_lanes.data() };
}

} // namespace gr::halfband::kernel
