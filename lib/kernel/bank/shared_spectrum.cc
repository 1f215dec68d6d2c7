#include "kernel/bank/shared_spectrum.h"

#include <algorithm>

namespace gr::halfband::kernel {

shared_spectrum::shared_spectrum(const sample_format& format, const block_sizes& sizes)
    : d_format(format),
      d_sizes(sizes),
      d_load(simd::active_routines().find_loaders(format).whole),
      d_window(sizes.window * format.width + simd::overread),
      d_bins(sizes.window * format.width + simd::overread),
      d_scratch{ aligned_vector<float>(sizes.window + simd::overread),
                 aligned_vector<float>(sizes.window + simd::overread) },
      d_transform(sizes.window,
                  d_window.data(),
                  d_bins.data(),
                  is_real() ? fft_kind::of_real : fft_kind::forward)
{
}

void shared_spectrum::take(const std::byte* in, std::size_t n) noexcept
{
    float* const to = &d_window[(d_sizes.overlap() + d_filled) * d_format.width];
    if (in != nullptr) {
        d_load(in, n * d_format.width, d_format, to, nullptr);
    } else {
        std::fill_n(to, n * d_format.width, 0.0F);
    }
    d_filled += n;
}

void shared_spectrum::next_block() noexcept
{
    std::copy_n(&d_window[d_sizes.hop * d_format.width], d_sizes.overlap() * d_format.width,
                d_window.data());
    d_filled = 0;
    d_is_transformed = false;
}

void shared_spectrum::clear() noexcept
{
    std::fill(d_window.begin(), d_window.end(), 0.0F);
    next_block();
}

const float* shared_spectrum::bins(std::int64_t first, std::size_t count) noexcept
{
    if (!d_is_transformed) {
        d_transform(d_window.data(), d_bins.data());
        d_is_transformed = true;
    }
    const std::size_t size = d_sizes.window;
    const std::size_t stored = is_real() ? size / 2 + 1 : size;
    std::size_t bin = divide(first, static_cast<std::int64_t>(size)).remainder;
    if (bin + count <= stored) {
        return &d_bins[2 * bin];
    }
    float* const gathered = scratch(1);
    for (std::size_t k = 0; k < count; ++k, bin = bin + 1 == size ? 0 : bin + 1) {
        const bool is_mirrored = bin >= stored;
        const float* const value = &d_bins[2 * (is_mirrored ? size - bin : bin)];
        gathered[2 * k] = value[0];
        gathered[2 * k + 1] = is_mirrored ? -value[1] : value[1];
    }
    return gathered;
}

} // namespace gr::halfband::kernel
