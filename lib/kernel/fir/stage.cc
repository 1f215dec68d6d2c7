#include "kernel/fir/stage.h"

#include "kernel/fir/short_decimator.h"
#include "kernel/support/refuse.h"

namespace gr::halfband::kernel {

namespace {

engine_traits traits_of(const stage_layout& layout, bool aligned)
{
    const std::size_t outputs =
        layout.input.group_values() * layout.combine.spread() / layout.output.width;
    const stream_shape shape = { layout.input.format.bytes(), layout.output.bytes(),
                                 layout.difference_too ? 2U : 1U, layout.input.group_samples(),
                                 outputs };
    const bool linear_phase = layout.linear_phase;
    require_linear_phase(aligned, linear_phase);
    engine_traits traits = { shape, layout.delay, linear_phase ? 2 * layout.delay : layout.memory,
                             layout.centre };
    traits.fades = !linear_phase;
    return aligned ? without_delay(traits, delay_ticks(traits)) : traits;
}

std::size_t history_for(const stage_layout& layout)
{
    const std::size_t second = layout.second.taps.empty() ? 0 : layout.second.taps[0].size();
    return std::max(layout.filter.taps[0].size() + layout.branch.lag, second + layout.delayed.lag);
}

} // namespace

stage::stage(const stage_layout& layout, bool aligned, const simd::routines& simd)
    : engine(traits_of(layout, aligned)),
      d_simd(simd),
      d_branch(layout.filter, simd),
      d_lines(layout.input,
              simd.find_loaders(layout.input.format),
              history_for(layout),
              d_branch.longest_chunk()),
      d_branch_tap(layout.branch),
      d_delayed_tap(layout.delayed),
      d_combine(layout.combine),
      d_first_signs(layout.combine.signs)
{
    if (!layout.second.taps.empty()) {
        d_second_output.resize(d_second.emplace(layout.second, simd).longest_chunk() +
                               simd::overread);
    }
    d_in_place = layout.input.format.is_plain() && layout.input.lines == split::none && !d_second &&
                 !layout.difference_too;
    seek(0);
}

void stage::seek(std::int64_t position) noexcept
{
    position = natural_position(traits(), position);
    d_lines.seek(position);
    d_branch.clear();
    if (d_second) {
        d_second->clear();
    }
    d_combine.signs = d_first_signs;
    if (divide(position, static_cast<std::int64_t>(shape().decimation)).quotient % 2 != 0) {
        std::swap(d_combine.signs[0], d_combine.signs[1]);
    }
}

void stage::archive(state_archive& state)
{
    d_lines.archive(state);
    d_branch.archive(state, d_lines.chunk(d_branch_tap.line) - d_branch_tap.lag);
    if (d_second) {
        d_second->archive(state, d_lines.chunk(d_delayed_tap.line) - d_delayed_tap.lag);
    }
}

std::size_t stage::run(input_view input, std::size_t n, output_view out) noexcept
{
    const std::byte* in = input[0];
    auto* const floats = out.as<float>();
    float* const second = shape().output_streams == 2 ? out.as<float>(1) : nullptr;
    const std::size_t sample_bytes = shape().input_bytes;
    const std::size_t step = d_branch.is_direct() ? simd::overread : d_branch.longest_chunk();
    const std::size_t head = d_lines.samples_for(round_up(d_lines.history(), step));
    const std::size_t tail =
        d_lines.samples_for(d_branch.is_direct() ? simd::lookahead : simd::overread);
    const std::size_t tile = d_lines.samples_for(step);
    std::size_t written = 0;
    // A long call needs the delay lines only for its two ends.
    if (d_in_place && n >= 2 * head + tile + tail) {
        const std::size_t values = (n - head - tail) / tile * step;
        const std::size_t done = head + d_lines.samples_for(values);
        written = run_through_lines(in, head, floats);
        run_in_place(in + head * sample_bytes, values, floats + written);
        written += spread() * values;
        in += done * sample_bytes;
        n -= done;
        d_lines.resume_at(in);
    }
    written += run_through_lines(in, n, floats + written, second);
    return written * sizeof(float) / shape().output_bytes;
}

void stage::run_in_place(const std::byte* in, std::size_t values, float* out) noexcept
{
    const auto* x = reinterpret_cast<const float*>(in);
    d_combine.upcoming_bytes = 0;
    for (std::size_t count = 0; values != 0; values -= count, x += count, out += spread() * count) {
        count = d_branch.is_direct() ? values : std::min(values, d_branch.next_chunk());
        filter_chunk(x - d_branch_tap.lag, x - d_delayed_tap.lag, count, out);
    }
}

void stage::filter_chunk(const float* x, const float* delayed, std::size_t n, float* out) noexcept
{
    d_combine.delayed = delayed;
    d_branch.run(x, n, d_combine, out);
    if (n % 2 != 0) {
        std::swap(d_combine.signs[0], d_combine.signs[1]);
    }
}

std::size_t
stage::run_through_lines(const std::byte* in, std::size_t n, float* out, float* second) noexcept
{
    std::size_t written = 0;
    while (n != 0) {
        const auto [samples, values] = d_lines.take(
            in, n, std::min(d_branch.next_chunk(), (d_second ? *d_second : d_branch).next_chunk()));
        in += samples * shape().input_bytes;
        n -= samples;
        d_combine.upcoming = in;
        d_combine.upcoming_bytes = std::min(n, samples) * shape().input_bytes;
        const float* delayed = d_lines.chunk(d_delayed_tap.line) - d_delayed_tap.lag;
        if (d_second) {
            d_second->run(delayed, values, {}, d_second_output.data());
            delayed = d_second_output.data();
        }
        filter_chunk(d_lines.chunk(d_branch_tap.line) - d_branch_tap.lag, delayed, values,
                     out + written);
        if (shape().output_streams == 2) {
            d_simd.subtract_from(delayed, 2 * d_combine.delayed_gain, out + written, values,
                                 second + written);
        }
        written += spread() * values;
    }
    return written;
}

void require_linear_phase(bool aligned, bool linear_phase)
{
    if (aligned && !linear_phase) {
        throw setting_error(
            "aligned=True needs linear-phase taps: the delay of an all-pass pair or of "
            "minimum-phase taps varies with frequency, and cannot be taken out",
            { "aligned", true }, { { "aligned", false } });
    }
}

std::unique_ptr<engine>
make_stage(const stage_layout& layout, bool aligned, const simd::routines& simd)
{
    if (auto whole = make_short_decimator(layout, traits_of(layout, aligned), simd)) {
        return whole;
    }
    return std::make_unique<stage>(layout, aligned, simd);
}

} // namespace gr::halfband::kernel
