#include "kernel/fir/polyphase.h"
#include "kernel/stream/delay_lines.h"
#include "kernel/stream/engine.h"
#include "kernel/support/refuse.h"
#include "kernel/taps/structure.h"

#include <gnuradio/halfband/kernel/bit_true.h>

namespace gr::halfband::kernel {
namespace {

// Sums are kept in int32 where they fit, and else in float64, which is exact up to 2^53.
constexpr double narrow_limit = 0x1p31;
constexpr double wide_limit = 0x1p53;
constexpr int max_shift = 52;
constexpr double full_scale = 32768;
constexpr std::size_t int16_bytes = sizeof(std::int16_t);

struct bit_true_layout {
    stream_shape shape;
    std::size_t delay;
    std::vector<double> taps;
    line_tap branch;
    line_tap centre;
    double centre_gain;
    int shift;
};

engine_traits traits_of(const bit_true_layout& layout, bool aligned)
{
    const auto delay = static_cast<double>(layout.delay);
    const engine_traits traits = { layout.shape, delay, 2 * delay };
    return aligned ? without_delay(traits, delay_ticks(traits)) : traits;
}

template <class T>
class bit_true_stage final : public engine
{
public:
    bit_true_stage(const bit_true_layout& layout, bool aligned, const simd::exact_routines<T>& simd)
        : engine(traits_of(layout, aligned)),
          d_layout(layout),
          d_simd(simd),
          d_folded(layout.taps, simd.lanes),
          d_lines(
              { { value_type::i16 }, layout.shape.decimation == 2 ? split::phases : split::none },
              simd.load_int16,
              layout.taps.size() + layout.branch.lag,
              chunk_values),
          d_sums(chunk_values + simd::overread)
    {
        seek(0);
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        const auto gain = static_cast<T>(d_layout.centre_gain);
        const auto output = [&](std::size_t stream) { return out.as<std::int16_t>(stream); };
        std::size_t written = 0;
        while (n != 0) {
            const auto [samples, values] = d_lines.take(in[0], n, chunk_values);
            const T* const branch = d_lines.chunk(d_layout.branch.line) - d_layout.branch.lag;
            const T* const centre = d_lines.chunk(d_layout.centre.line) - d_layout.centre.lag;
            d_simd.filter(d_folded, branch, values, d_sums.data());
            if (shape().output_streams == 1) {
                d_simd.narrow(d_sums.data(), centre, gain, d_layout.shift, values,
                              output(0) + written);
            } else {
                d_simd.narrow(nullptr, centre, gain, d_layout.shift, values, output(0) + written);
                d_simd.narrow(d_sums.data(), centre, 0, d_layout.shift, values,
                              output(1) + written);
            }
            in = in.after(samples * int16_bytes);
            n -= samples;
            written += values;
        }
        return written;
    }

    void seek(std::int64_t position) noexcept override
    {
        d_lines.seek(natural_position(traits(), position));
    }

    void archive(state_archive& state) override { d_lines.archive(state); }
    void mute() noexcept override {} // Its integers have no offset.

private:
    bit_true_layout d_layout;
    const simd::exact_routines<T>& d_simd;
    folded_taps<T> d_folded;
    delay_lines<T> d_lines;
    aligned_vector<T> d_sums;
};

bit_true_layout layout_for(const bit_true_settings& settings)
{
    const std::vector<double> taps(settings.integers.begin(), settings.integers.end());
    const std::size_t delay = taps.size() / 2;
    if (settings.center) {
        return { { int16_bytes, int16_bytes, 2 },
                 delay,
                 hilbert_taps(taps, tolerance::none),
                 { 0, 0 },
                 { 0, delay },
                 static_cast<double>(*settings.center),
                 settings.shift };
    }
    const polyphase filter(halfband_taps(taps, tolerance::none));
    return { { int16_bytes, int16_bytes, 1, 2 },
             delay,
             filter.branch,
             filter.decimating_branch(),
             filter.decimating_centre(),
             filter.centre,
             settings.shift };
}

} // namespace

std::shared_ptr<engine> make_engine(const bit_true_settings& settings)
{
    if (settings.shift < 0 || settings.shift > max_shift) {
        refuse_setting("shift", settings.shift, std::clamp(settings.shift, 0, max_shift),
                       "must be from 0 to ", max_shift);
    }
    const bit_true_layout layout = layout_for(settings);
    double weight = std::abs(layout.centre_gain);
    for (const double tap : layout.taps) {
        weight += std::abs(tap);
    }
    const double worst_sum = weight * full_scale + std::ldexp(0.5, settings.shift);
    if (worst_sum >= wide_limit) {
        refuse("these taps could overflow the accumulator: full-scale input can sum to 2^",
               std::log2(worst_sum), " and the limit is 2^53; round them to fewer bits");
    }
    const simd::routines& simd = simd::active_routines();
    if (worst_sum < narrow_limit) {
        // At these lengths, the taps share their loads in 8 lanes but not yet in 16.
        const std::size_t length = layout.taps.size();
        const bool narrows = layout.shape.decimation == 2 && length > 16 && length < 32;
        return std::make_shared<bit_true_stage<std::int32_t>>(
            layout, settings.aligned,
            (narrows ? simd::routines_for_row(length) : simd).narrow_sums);
    }
    return std::make_shared<bit_true_stage<double>>(layout, settings.aligned, simd.wide_sums);
}

decimator_ss::decimator_ss(std::vector<std::int32_t> integers, int shift, bool aligned)
    : typed_filter({ std::move(integers), std::nullopt, shift, aligned })
{
}

void decimator_ss::set_taps(std::vector<std::int32_t> integers, std::optional<int> shift)
{
    change([&](bit_true_settings& next) {
        next = { std::move(integers), std::nullopt, shift.value_or(next.shift), next.aligned };
    });
}

std::vector<message_port> decimator_ss::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(integer_taps(single_row(rows))); } } };
}

analytic_ss::analytic_ss(std::vector<std::int32_t> integers,
                         std::int32_t center,
                         int shift,
                         bool aligned)
    : paired_filter({ std::move(integers), center, shift, aligned })
{
}

const char* analytic_ss::warning() const { return center() < 0 ? nullptr : sign_warning(taps()); }

void analytic_ss::set_taps(std::vector<std::int32_t> integers,
                           std::optional<std::int32_t> center,
                           std::optional<int> shift)
{
    change([&](bit_true_settings& next) {
        next = { std::move(integers), center ? center : next.center, shift.value_or(next.shift),
                 next.aligned };
    });
}

std::vector<message_port> analytic_ss::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(integer_taps(single_row(rows))); } } };
}

} // namespace gr::halfband::kernel
