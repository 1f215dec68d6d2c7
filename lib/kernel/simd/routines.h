#pragma once

#include "../aligned.h"
#include "../folded_taps.h"

#include <array>
#include <cstddef>
#include <cstdint>

// The inner loops, compiled once for each instruction set. Lengths count values: a complex
// sample is two.
namespace gr::halfband::kernel::simd {

//! Loops read up to this many values past the end of the library's own buffers.
constexpr std::size_t overread = 128;
//! And up to this many before the oldest value that a filter needs.
constexpr std::size_t underread = 32;
//! Where `n` is a multiple of `overread`, they read only this many past the end.
constexpr std::size_t lookahead = 16;

//! How int16 input becomes float: (x - offset) * scale.
struct conversion {
    float scale = 1;
    float offset = 0;
};

//! Deals input out to delay lines, `n` values to each. One-line forms leave `odd` alone.
template <class T>
using deal_fn = void (*)(const void* in, std::size_t n, conversion convert, T* even, T* odd);

//! How the filtered branch and the delayed one make the output.
enum class merge : std::uint8_t {
    branch_only,
    add,
    alternate_values, //!< One value from each in turn
    alternate_pairs,  //!< One complex sample from each in turn
};

struct mixer {
    merge mode = merge::branch_only;
    const float* delayed = nullptr;
    float delayed_gain = 1;
    bool branch_first = true;
    //! For even and odd values of both branches; only alternate_values applies them.
    std::array<float, 2> signs = { 1, 1 };
    //! Input to fetch into the cache meanwhile, so that dealing it out need not wait.
    const std::byte* upcoming = nullptr;
    std::size_t upcoming_bytes = 0;
};

enum class branch_kind : std::uint8_t {
    symmetric,
    antisymmetric,
    //! Symmetric, as a whole decimator: `x` holds both phases, and `n` is a multiple of `overread`.
    decimating,
};

//! A half-band or Hilbert branch: 2 * pairs mirrored taps, `stride` values apart.
struct branch_pattern {
    std::size_t pairs;
    std::size_t stride;
    branch_kind kind;
};

//! Like routines::filter, for one pattern. `taps` is full length, zeros included.
using short_filter_fn =
    void (*)(const float* taps, const float* x, std::size_t n, const mixer& mix, float* out);

//! For each bin: its power, that of its mirror image, and their product.
struct mirror_sums {
    double* positive;
    double* negative;
    double* product_real;
    double* product_imaginary;
};

template <class T>
struct exact_routines {
    std::size_t lanes;
    deal_fn<T> widen;
    deal_fn<T> split;
    //! `out` is aligned and has room for `overread` more values.
    void (*filter)(const folded_taps<T>& taps, const T* x, std::size_t n, T* out);
    //! Rounds and saturates (sums + gain * delayed) / 2^shift; `sums` may be null.
    void (*narrow)(
        const T* sums, const T* delayed, T gain, int shift, std::size_t n, std::int16_t* out);
};

struct routines {
    std::size_t lanes;
    deal_fn<float> copy;
    deal_fn<float> split_values;
    deal_fn<float> split_pairs;
    deal_fn<float> split_int16;
    //! Filters `n` values from `x` on, whose history lies before it, and mixes them into `out`.
    void (*filter)(const folded_taps<float>& taps,
                   const float* x,
                   std::size_t n,
                   const mixer& mix,
                   float* out);
    //! Null where there is no loop made for this pattern.
    short_filter_fn (*find_short_filter)(const branch_pattern& pattern);
    //! Mixes a branch that is already filtered.
    void (*mix)(const float* branch, std::size_t n, const mixer& mix, float* out);
    //! out = sum over terms of spectra[term] * weights[term * n ...], on aligned complex values.
    void (*weigh_spectra)(const float* const* spectra,
                          const float* weights,
                          std::size_t terms,
                          std::size_t n,
                          float* out);
    //! out[k] = in[k] + c + twiddles[k] (in[k] - c), where c = conj(in[n / 2 - k]); all complex.
    void (*untangle)(const float* in, const float* twiddles, std::size_t n, float* out);
    void (*multiply)(const float* a, const float* b, std::size_t n, float* out);
    //! Adds bins 1 to size / 2 of a spectrum of `size` complex bins.
    void (*add_mirror_sums)(const float* bins, std::size_t size, mirror_sums sums);
    exact_routines<std::int32_t> narrow_sums;
    exact_routines<double> wide_sums;
};

//! The routines of the instruction set that target() names.
const routines& active_routines();

//! The Highway targets compiled in, as a bit mask, and the routines of one of them.
std::int64_t compiled_targets();
const routines& routines_for(std::int64_t target);

} // namespace gr::halfband::kernel::simd
