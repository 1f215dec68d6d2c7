#pragma once

#include "kernel/fir/folded_taps.h"
#include "kernel/support/aligned_vector.h"
#include "kernel/support/arithmetic.h"

#include <gnuradio/halfband/kernel/sample_format.h>

#include <array>
#include <complex>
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

//! Calls `visit` with a number of the C++ type that stores these values.
template <class Visit>
auto for_stored_type(value_type type, Visit visit)
{
    switch (type) {
    case value_type::i16:
        return visit(std::int16_t{});
    case value_type::u16:
        return visit(std::uint16_t{});
    case value_type::i8:
        return visit(std::int8_t{});
    case value_type::u8:
        return visit(std::uint8_t{});
    default:
        return visit(float{});
    }
}

//! Converts input into delay lines, `n` values to each.
template <class T>
using load_fn =
    void (*)(const void* in, std::size_t n, const sample_format& format, T* even, T* odd);

template <class T>
struct loaders {
    //! Leaves `odd` alone.
    load_fn<T> whole;
    //! The lines take turns, by one value or by two.
    load_fn<T> split_values;
    load_fn<T> split_pairs;
};

//! How the filtered branch and the delayed one make the output.
enum class merge : std::uint8_t {
    branch_only,
    add,
    alternate_values, //!< One value from each in turn
    alternate_pairs,  //!< One complex sample from each in turn
};

struct combiner {
    merge mode = merge::branch_only;
    const float* delayed = nullptr;
    float delayed_gain = 1;
    bool branch_first = true;
    //! For even and odd values of both branches; only alternate_values applies them.
    std::array<float, 2> signs = { 1, 1 };
    //! Input to fetch into the cache meanwhile, so that loading it need not wait.
    const std::byte* upcoming = nullptr;
    std::size_t upcoming_bytes = 0;

    //! Output values for each value of a branch.
    std::size_t spread() const { return mode == merge::branch_only || mode == merge::add ? 1 : 2; }
};

//! A half-band or Hilbert branch: 2 * pairs mirrored taps, `stride` values apart.
struct branch_pattern {
    std::size_t pairs;
    std::size_t stride;
    bool antisymmetric;
};

//! Like routines::filter, for one pattern. `taps` is full length, zeros included.
using short_filter_fn =
    void (*)(const float* taps, const float* x, std::size_t n, const combiner& combine, float* out);

//! A whole decimator of 4K - 1 taps, on input that holds both phases.
struct decimating_loop {
    //! Gives `n` values. `taps` are those of the branch, and `in` is at an even sample.
    void (*run)(const float* taps, float centre, const float* in, std::size_t n, float* out);
    //! `n` must be a multiple of this.
    std::size_t step;
    //! The values that it reads before `in`, and past `in + 2 * n`.
    std::size_t history;
    std::size_t lookahead;
};

//! For a window of `size` real values. Block b splits into 2b and 2b + 1, and the whole is block 1.
struct transform_tables {
    std::size_t size;
    const float* twiddles;
    const float* twiddles_in_lanes;
};

//! The values in each block's twiddles, and the complex vectors in those of four vectors.
constexpr std::size_t block_twiddles = 6;
constexpr std::size_t lane_twiddles(std::size_t lanes) { return lanes == 8 ? 5 : 3; }
//! Values left free after each spectrum, so that they do not all meet in one set of the cache.
constexpr std::size_t spectrum_gap = 80;

//! The sum of each spectrum times its weights, which lie one after another.
struct spectrum_product {
    const float* const* spectra;
    const float* weights;
    std::size_t terms;
};

//! An oscillator: sample k has the phasor first * stride^(k / samples) * table[k % samples].
struct rotation {
    static constexpr std::size_t samples = 128;

    //! The table, with each cosine twice, and each sine after its negative.
    alignas(cache_line_bytes) std::array<float, 2 * samples> cosines;
    std::array<float, 2 * samples> sines;
    std::complex<double> first;
    std::complex<double> stride;
};

//! out = (in - offset) * phasor, for `n` samples
using mix_in_fn =
    void (*)(const void* in, std::size_t n, float offset, const rotation& table, float* out);
//! out = in * phasor + offset. It returns the number of samples that were saturated.
using mix_out_fn =
    std::size_t (*)(const float* in, std::size_t n, float offset, const rotation& table, void* out);

//! Sample k turns by phase + k step, of which 2^64 make a turn, and by k^2 bend turns.
struct chirp_terms {
    std::uint64_t phase;
    std::uint64_t step;
    float bend;
};

constexpr std::size_t longest_chirp = 2048;
//! It reads nothing past `n` samples, and `out` may be `in`.
using chirp_fn = void (*)(const float* in, std::size_t n, const chirp_terms& terms, float* out);

//! The rows of a polyphase filter.
struct polyphase_bank {
    const float* rows;
    std::size_t length;
    std::uint64_t count;
};

//! A place among the inputs has this many bits of fraction.
constexpr unsigned place_bits = 40;

//! Gives `count` samples, `step` apart. The first has its oldest input at `place`, in the lines of
//! I and Q.
using resample_fn = void (*)(const polyphase_bank& bank,
                             std::array<const float*, 2> lines,
                             std::uint64_t place,
                             std::uint64_t step,
                             std::size_t count,
                             float* out);

//! An interpolator with many phases of few taps. Each tap has a row, with the values of all phases.
struct phase_rows {
    const float* taps;
    //! The values that each input gives, and those in a row.
    std::size_t values;
    std::size_t length;
};

constexpr std::size_t most_phase_rows = 8;
//! Takes `n` samples, whose oldest lies at `x`. It writes whole rows, and so past the last output.
using interpolate_fn = void (*)(const phase_rows& rows, const float* x, std::size_t n, float* out);

//! One row of taps, for outputs that are evenly spaced. All three numbers count values.
struct shared_row {
    //! Complex taps have a vector of real parts and one of imaginary parts in turn. Their
    //! outputs lie side by side.
    const float* taps;
    std::size_t length;
    std::size_t in_stride;
    std::size_t out_stride;
};

//! Gives `count` samples. The first has its oldest input at `x`.
using decimate_fn = void (*)(const shared_row& row, const float* x, std::size_t count, float* out);
//! It is fastest for a multiple of this many samples.
constexpr std::size_t decimated_together = 24;

//! Deals `groups` of samples out to lines that lie `stride` values apart.
using split_fn = void (*)(const float* in,
                          std::size_t groups,
                          float* first_line,
                          std::size_t stride);

//! The samples from one output to the next make a span. Taps reach over spans on either side.
constexpr std::size_t longest_span = 64;
constexpr std::size_t longest_reach = 3;
//! Beyond one span for each output, the loop reads this many spans, and then this many samples.
constexpr std::size_t spans_ahead(std::size_t reach, std::size_t lanes)
{
    return round_up(2 * reach, lanes);
}
constexpr std::size_t span_overread = 8;

struct span_filter {
    std::size_t factor;
    //! For each sample up to the middle: a tangent, then an even and an odd tap for each reach.
    const float* weights;
    //! For the share of each span in an output, the oldest first.
    std::array<std::complex<float>, 2 * longest_reach> turns;
    //! This much of the offset is taken off exactly, and `constant` makes up for the rest.
    float whole_offset;
    std::complex<float> constant;
};

//! Gives `count` samples, a multiple of the lanes. The oldest span of the first starts at `in`.
using decimate_integers_fn = void (*)(const span_filter& filter,
                                      const void* in,
                                      std::size_t count,
                                      float* out);

//! In a recursion, wider vectors only add steps across the lanes.
constexpr std::size_t allpass_lanes = 8;

//! One all-pass section, with what its loop needs for vectors of one width.
struct allpass_section {
    double a;
    double gain;
    //! One vector for the state, one for the input at each lag, and one for the state halfway.
    aligned_vector<float> weights;
    std::array<float, 2> state;
};

//! `out` is aligned and apart from `x`, before which lies a vector's worth of finite values.
using allpass_fn = void (*)(allpass_section& section, const float* x, std::size_t n, float* out);

struct iq_moments {
    std::complex<double> sum;
    double ii = 0;
    double qq = 0;
    double iq = 0;
    //! The largest square of an I or a Q.
    double peak = 0;
};

//! y = gain x[n - (count - 1) / 2] + conjugate * conj(x) + offset
struct conjugate_taps {
    float gain;
    const std::complex<float>* conjugate;
    std::size_t count;
    std::complex<float> offset;
};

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
    loaders<T> load_int16;
    //! `out` is aligned and has room for `overread` more values.
    void (*filter)(const folded_taps<T>& taps, const T* x, std::size_t n, T* out);
    //! Rounds and saturates (sums + gain * delayed) / 2^shift; `sums` may be null.
    void (*narrow)(
        const T* sums, const T* delayed, T gain, int shift, std::size_t n, std::int16_t* out);
};

struct routines {
    std::size_t lanes;
    loaders<float> (*find_loaders)(const sample_format& format);
    //! Filters `n` values from `x` on, whose history lies before it, and combines them into `out`.
    void (*filter)(const folded_taps<float>& taps,
                   const float* x,
                   std::size_t n,
                   const combiner& combine,
                   float* out);
    //! Null where there is no loop made for this pattern.
    short_filter_fn (*find_short_filter)(const branch_pattern& pattern);
    const decimating_loop* (*find_decimating_loop)(const branch_pattern& pattern);
    //! Combines a branch that is already filtered.
    void (*combine)(const float* branch, std::size_t n, const combiner& combine, float* out);
    //! out = gain * a - b, reading nothing past `n`
    void (*subtract_from)(const float* a, float gain, const float* b, std::size_t n, float* out);
    mix_in_fn (*find_input_mixer)(const sample_format& format);
    mix_out_fn (*find_output_mixer)(const sample_format& format);
    chirp_fn chirp;
    resample_fn (*find_resampler)(std::size_t width, bool cubic, std::size_t length);
    //! For an even number of taps.
    interpolate_fn (*find_interpolator)(std::size_t width, std::size_t taps);
    decimate_fn (*find_decimator)(std::size_t width, bool complex_taps);
    split_fn (*find_three_way_split)(std::size_t width);
    //! For complex samples. Null where there is no loop made for them.
    decimate_integers_fn (*find_integer_decimator)(value_type type, std::size_t reach, bool tuned);
    allpass_fn (*find_allpass)(std::size_t stride);
    //! These two read nothing past `n`.
    void (*add_moments)(const float* x,
                        std::size_t n,
                        std::complex<float> centre,
                        iq_moments& sums);
    void (*conjugate_filter)(const conjugate_taps& taps, const float* x, std::size_t n, float* out);
    std::size_t transform_lanes;
    void (*transform)(const transform_tables& tables, const float* window, float* bins);
    //! It gains size / 2. `scratch` may be the first of the spectra.
    void (*transform_back)(const transform_tables& tables,
                           const spectrum_product& product,
                           float* scratch,
                           float* window);
    void (*multiply)(const float* a, const float* b, std::size_t n, float* out);
    //! Adds bins 1 to size / 2 of a spectrum of `size` complex bins.
    void (*add_mirror_sums)(const float* bins, std::size_t size, mirror_sums sums);
    exact_routines<std::int32_t> narrow_sums;
    exact_routines<double> wide_sums;
};

//! The routines of the instruction set that target() names.
const routines& active_routines();

/*!
 * The same for a row of so many values, whose products are summed across the lanes. On a short one
 * AVX-512 only adds padding and a longer sum, so AVX2 takes its place.
 */
const routines& routines_for_row(std::size_t length);

//! The Highway targets compiled in, as a bit mask, and the routines of one of them.
std::int64_t compiled_targets();
const routines& routines_for(std::int64_t target);

} // namespace gr::halfband::kernel::simd
