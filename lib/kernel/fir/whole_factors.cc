#include "kernel/fir/whole_factors.h"

#include "kernel/fir/polyphase_stage.h"
#include "kernel/fir/stage_layouts.h"

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t least_comb_factor = 4;
// With fewer, parting the phases costs more than the symmetry saves.
constexpr std::size_t least_folded_taps_in_phase = 12;

//! What both have: a delay line of floats, and a place in the stream.
class line_engine : public engine
{
public:
    void seek(std::int64_t position) noexcept override
    {
        d_lines.seek(position);
        d_position = position;
    }

    void archive(state_archive& state) override { d_lines.archive(state); }
    void mute() noexcept override {} // Its input is floats.

protected:
    line_engine(const resampling_stage& part,
                const sample_format& floats,
                bool aligned,
                std::size_t history,
                std::size_t chunk)
        : engine(polyphase_traits(part, floats, floats, aligned)),
          d_width(floats.width),
          d_lines(
              { floats }, simd::active_routines().find_loaders(floats), history * d_width, chunk)
    {
    }

    std::size_t d_width;
    delay_lines<float> d_lines;
    std::int64_t d_position = 0;
};

//! The mirror image of a downconverter's comb filter.
class comb_interpolator final : public line_engine
{
public:
    comb_interpolator(const resampling_stage& part,
                      const sample_format& floats,
                      bool aligned,
                      std::size_t span)
        : line_engine(part, floats, aligned, span, chunk_values), d_span(span)
    {
        const simd::routines& simd = simd::routines_for_row(part.up * d_width);
        const std::size_t length = round_up(part.up * d_width, simd.lanes);
        d_table.resize(span * length);
        for (std::size_t value = 0; value < part.taps.size() * d_width; ++value) {
            const std::size_t row = span - 1 - value / d_width / part.up;
            d_table[row * length + value % (part.up * d_width)] =
                static_cast<float>(part.taps[value / d_width] * static_cast<double>(part.up));
        }
        d_rows = { d_table.data(), static_cast<std::size_t>(part.up) * d_width, length };
        d_last.resize(length);
        d_loop = simd.find_interpolator(d_width, span);
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        auto* y = out.as<float>();
        d_lines.in_chunks(
            in[0], n, chunk_values, n * d_width, [&](const float* x, std::size_t samples) {
                x -= (d_span - 1) * d_width;
                d_loop(d_rows, x, samples - 1, y);
                d_loop(d_rows, x + (samples - 1) * d_width, 1, d_last.data());
                y = std::copy_n(d_last.data(), d_rows.values, y + (samples - 1) * d_rows.values);
            });
        return n * shape().interpolation;
    }

private:
    std::size_t d_span;
    aligned_vector<float> d_table;
    aligned_vector<float> d_last;
    simd::phase_rows d_rows{};
    simd::interpolate_fn d_loop = nullptr;
};

/*!
 * Decimates by three, and adds each mirrored pair of samples before it multiplies.
 *
 * Each phase of the input gets a line, and the lines lie one after another. Laid out along them,
 * the taps are one long symmetric filter with gaps.
 */
class folded_decimator final : public line_engine
{
public:
    static constexpr std::size_t factor = 3;

    folded_decimator(const resampling_stage& part,
                     const sample_format& floats,
                     bool aligned,
                     std::size_t span)
        : line_engine(part, floats, aligned, span * part.down, part.down * chunk_values / 2),
          d_simd(simd::active_routines()),
          d_split(d_simd.find_three_way_split(d_width)),
          d_span(span),
          d_padding((span * part.down - part.taps.size()) / 2),
          d_stride(round_up(chunk_values / 2 + (span + 1) * d_width, 128) + 80),
          d_phases(simd::underread + part.down * d_stride + simd::overread),
          d_taps(laid_out(part), d_simd.lanes)
    {
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        constexpr std::size_t chunk = factor * chunk_values / 2;
        const std::int64_t first = outputs_after(d_position);
        std::int64_t next = first;
        d_lines.in_chunks(in[0], n, chunk, chunk, [&](const float* x, std::size_t samples) {
            const std::int64_t newest = newest_input(next).quotient - d_position;
            d_position += static_cast<std::int64_t>(samples);
            const std::int64_t count = outputs_after(d_position) - next;
            if (count != 0) {
                x += newest * static_cast<std::int64_t>(d_width);
                part_phases(x, count);
                d_simd.filter(d_taps, line(0) + (d_span - 1) * d_width, count * d_width, {},
                              out.as<float>() + (next - first) * d_width);
            }
            next += count;
        });
        return next - first;
    }

private:
    //! Phase 0 has the newest sample of each output, and the last line.
    float* line(std::size_t phase) noexcept
    {
        return &d_phases[simd::underread + (factor - 1 - phase) * d_stride];
    }

    std::vector<double> laid_out(const resampling_stage& part) const
    {
        std::vector<double> taps((part.down - 1) * d_stride + (d_span - 1) * d_width + 1);
        for (std::size_t k = 0; k < part.taps.size(); ++k) {
            taps[(k + d_padding) % part.down * d_stride + (k + d_padding) / part.down * d_width] =
                part.taps[k];
        }
        return taps;
    }

    //! `x` is the newest input of the first output. The padding's samples meet only zero taps.
    void part_phases(const float* x, std::size_t count) noexcept
    {
        const std::size_t groups = count + d_span - 2;
        x -= (factor * d_span - 1 - d_padding) * d_width;
        d_split(x, groups, line(factor - 1), d_stride);
        for (std::size_t phase = d_padding; phase < factor; ++phase) {
            std::copy_n(x + (factor * (groups + 1) - 1 - phase) * d_width, d_width,
                        line(phase) + groups * d_width);
        }
    }

    const simd::routines& d_simd;
    simd::split_fn d_split;
    //! The taps in each phase, and the zeros at each end that fill them up.
    std::size_t d_span;
    std::size_t d_padding;
    //! From one line to the next. It keeps them out of one set of the cache.
    std::size_t d_stride;
    aligned_vector<float> d_phases;
    folded_taps<float> d_taps;
};

} // namespace

std::unique_ptr<engine>
make_whole_factor_stage(const resampling_stage& part, const sample_format& floats, bool aligned)
{
    const std::uint64_t factor = part.up * part.down;
    if (std::min(part.up, part.down) != 1) {
        return nullptr;
    }
    if (factor == 1 || (factor == 2 && part.taps.size() > 1)) {
        const stage_layout layout = factor == 1 ? lowpass(part.taps, floats)
                                                : lowpass_by_two(part.taps, floats, part.up == 2);
        return make_stage(layout, aligned, simd::active_routines());
    }
    const std::size_t span = (part.taps.size() + factor - 1) / factor;
    if (part.up >= least_comb_factor && part.up <= max_taps && span <= simd::most_phase_rows) {
        return std::make_unique<comb_interpolator>(part, floats, aligned, round_up(span, 2));
    }
    if (part.down == folded_decimator::factor && span >= least_folded_taps_in_phase) {
        return std::make_unique<folded_decimator>(part, floats, aligned, span | 1U);
    }
    return nullptr;
}

} // namespace gr::halfband::kernel
