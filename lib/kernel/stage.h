#pragma once

#include "branch.h"
#include "delay_lines.h"
#include "engine.h"
#include "polyphase.h"

namespace gr::halfband::kernel {

//! Decimators, interpolators, real/IQ converters and Hilbert transformers differ only in this.
struct stage_plan {
    stream_shape shape;
    double delay;
    dealing<float> input;
    std::vector<double> taps;
    line_tap branch;
    line_tap delayed;
    simd::mixer mix;
    double centre = 0;
};

//! One filtered and one delayed branch, mixed into the output.
class stage final : public engine
{
public:
    stage(const stage_plan& plan, const simd::routines& simd);

    std::size_t run(const std::byte* in, std::size_t n, output_pointers out) noexcept override;

private:
    branch d_branch;
    delay_lines<float> d_lines;
    line_tap d_branch_tap;
    line_tap d_delayed_tap;
    simd::mixer d_mix;
};

} // namespace gr::halfband::kernel
