#include "stage.h"

namespace gr::halfband::kernel {

stage::stage(const stage_plan& plan, const simd::routines& simd)
    : engine(plan.shape, plan.delay, plan.centre),
      d_branch(plan.taps, simd),
      d_lines(plan.input,
              std::max(plan.taps.size() + plan.branch.lag, plan.delayed.lag),
              d_branch.longest_piece()),
      d_branch_tap(plan.branch),
      d_delayed_tap(plan.delayed),
      d_mix(plan.mix)
{
}

std::size_t stage::run(const std::byte* in, std::size_t n, output_pointers out) noexcept
{
    const std::size_t spread = d_mix.mode == simd::merge::add ? 1 : 2;
    auto* const floats = static_cast<float*>(out[0]);
    std::size_t written = 0;
    while (n != 0) {
        const auto [samples, values] = d_lines.take(in, n, d_branch.next_piece());
        in += samples * shape().input_bytes;
        n -= samples;
        d_mix.upcoming = in;
        d_mix.upcoming_bytes = std::min(n, samples) * shape().input_bytes;
        d_mix.delayed = d_lines.piece(d_delayed_tap.line) - d_delayed_tap.lag;
        d_branch.run(d_lines.piece(d_branch_tap.line) - d_branch_tap.lag, values, d_mix,
                     floats + written);
        if (values % 2 != 0) {
            std::swap(d_mix.signs[0], d_mix.signs[1]);
        }
        written += spread * values;
    }
    return written * sizeof(float) / shape().output_bytes;
}

} // namespace gr::halfband::kernel
