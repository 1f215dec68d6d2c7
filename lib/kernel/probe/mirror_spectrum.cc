#include "kernel/probe/mirror_spectrum.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

namespace gr::halfband::kernel {
namespace {

// The seven-term minimum-sidelobe cosine window (Blackman-Harris family).
constexpr std::array<double, mirror_spectrum::lobe_bins> cosine_terms = {
    0.27105140069342, -0.43329793923448, 0.21812299954311, -0.06592544638803,
    0.01081174209837, -0.00077658482522, 0.00001388721735,
};

//! The window's spectrum, which is 1 at its centre and 0 at all but these whole bins.
constexpr double window_bin(std::size_t distance)
{
    return cosine_terms[distance] / cosine_terms[0] / (distance == 0 ? 1 : 2);
}

} // namespace

mirror_spectrum::mirror_spectrum(std::size_t size)
    : d_size(size),
      d_window(2 * size),
      d_frame(2 * size),
      d_windowed(2 * size),
      d_bins(2 * size),
      d_transform(size, d_windowed.data(), d_bins.data())
{
    clear_sums();
    const auto length = static_cast<double>(size);
    for (std::size_t n = 0; n < size; ++n) {
        double weight = 0;
        for (std::size_t k = 0; k < lobe_bins; ++k) {
            weight += cosine_terms[k] * std::cos(2 * M_PI * static_cast<double>(k * n) / length);
        }
        d_window[2 * n] = d_window[2 * n + 1] =
            static_cast<float>(weight / cosine_terms[0] / length);
    }
}

double mirror_spectrum::noise_bins() noexcept
{
    double sum = 1;
    for (std::size_t k = 1; k < lobe_bins; ++k) {
        sum += 2 * window_bin(k) * window_bin(k);
    }
    return sum;
}

double mirror_spectrum::window_response(double bins) noexcept
{
    const auto sinc = [](double x) { return x == 0 ? 1 : std::sin(M_PI * x) / (M_PI * x); };
    double sum = sinc(bins);
    for (std::size_t k = 1; k < lobe_bins; ++k) {
        const auto distance = static_cast<double>(k);
        sum += std::abs(window_bin(k)) * (sinc(bins - distance) + sinc(bins + distance));
    }
    return sum;
}

void mirror_spectrum::feed(const std::complex<float>* in, std::size_t n) noexcept
{
    while (n != 0) {
        const std::size_t count = std::min(n, d_size - d_filled);
        std::memcpy(&d_frame[2 * d_filled], in, count * sizeof(*in));
        in += count;
        n -= count;
        d_filled += count;
        if (d_filled == d_size) {
            add_frame();
            d_filled = d_size / 2;
            std::copy_n(&d_frame[2 * (d_size - d_filled)], 2 * d_filled, d_frame.data());
        }
    }
}

void mirror_spectrum::clear_sums() noexcept
{
    for (auto* sum :
         { &d_sums.positive, &d_sums.negative, &d_sums.product_real, &d_sums.product_imaginary }) {
        sum->assign(d_size / 2 + 1, 0);
    }
    d_sums.constants = 0;
    d_sums.frames = 0;
}

void mirror_spectrum::remove_constant_at(std::size_t bin) noexcept
{
    auto* const bins = reinterpret_cast<std::complex<float>*>(d_bins.data());
    const std::complex<float> level = std::exchange(bins[bin], 0);
    d_sums.constants += std::norm(std::complex<double>(level));
    for (std::size_t k = 1; k < lobe_bins; ++k) {
        const auto spread = level * static_cast<float>(window_bin(k));
        bins[(bin + k) % d_size] -= spread;
        bins[(bin + d_size - k) % d_size] -= spread;
    }
}

void mirror_spectrum::add_frame() noexcept
{
    d_simd.multiply(d_frame.data(), d_window.data(), 2 * d_size, d_windowed.data());
    d_transform(d_windowed.data(), d_bins.data());
    // The first bin sums the whole frame, so a NaN or an infinity anywhere shows in it.
    if (!std::isfinite(d_bins[0] + d_bins[1])) {
        return;
    }
    // Converter offsets sit at 0 Hz and half the rate, and would hide a tone next to them.
    remove_constant_at(0);
    if (d_size % 2 == 0) {
        remove_constant_at(d_size / 2);
    }
    d_simd.add_mirror_sums(d_bins.data(), d_size,
                           { d_sums.positive.data(), d_sums.negative.data(),
                             d_sums.product_real.data(), d_sums.product_imaginary.data() });
    ++d_sums.frames;
}

void mirror_spectrum::sums::archive(state_archive& state)
{
    for (auto* each : { &positive, &negative, &product_real, &product_imaginary }) {
        state.whole(*each);
    }
    state(constants, frames);
}

void mirror_spectrum::archive(state_archive& state)
{
    state.whole(d_frame);
    state(d_filled);
    d_sums.archive(state);
}

} // namespace gr::halfband::kernel
