#pragma once

#include "kernel/simd/routines.h"
#include "kernel/support/fft.h"

namespace gr::halfband::kernel {

//! In input samples. A channel may divide the rate by any divisor of `unit`, as that divides both.
struct block_sizes {
    std::size_t window;
    std::size_t hop;
    std::size_t unit;

    std::size_t overlap() const { return window - hop; }
    double waste() const { return static_cast<double>(window) / static_cast<double>(hop); }
};

//! The input side of an overlap-save filter bank: one transform of each block, for all channels.
class shared_spectrum
{
public:
    shared_spectrum(const sample_format& format, const block_sizes& sizes);

    const block_sizes& sizes() const noexcept { return d_sizes; }
    bool is_real() const noexcept { return d_format.width == 1; }

    //! The inputs that the block has, and that it lacks.
    std::size_t filled() const noexcept { return d_filled; }
    std::size_t room() const noexcept { return d_sizes.hop - d_filled; }

    //! A null stands for silence.
    void take(const std::byte* in, std::size_t n) noexcept;
    void next_block() noexcept;
    void clear() noexcept;

    //! Of a full block, from any bin on. The first call for a block makes the transform.
    const float* bins(std::int64_t first, std::size_t count) noexcept;

    //! Two buffers of half a window each, in which the channels take turns.
    float* scratch(std::size_t which) noexcept { return d_scratch[which].data(); }

private:
    sample_format d_format;
    block_sizes d_sizes;
    simd::load_fn<float> d_load;
    aligned_vector<float> d_window;
    aligned_vector<float> d_bins;
    std::array<aligned_vector<float>, 2> d_scratch;
    fft d_transform;
    std::size_t d_filled = 0;
    bool d_is_transformed = false;
};

} // namespace gr::halfband::kernel
