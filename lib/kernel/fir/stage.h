#pragma once

#include "kernel/fir/branch.h"
#include "kernel/fir/polyphase.h"
#include "kernel/stream/delay_lines.h"
#include "kernel/stream/engine.h"

namespace gr::halfband::kernel {

//! All the float filters differ only in this.
struct stage_layout {
    input_layout input;
    sample_format output;
    double delay;
    branch_filter filter;
    line_tap branch;
    line_tap delayed;
    simd::combiner combine;
    double centre = 0;
    //! Whether a second output has the delayed branch less the filtered one.
    bool difference_too = false;
    //! Filters the delayed branch too, if it has taps.
    branch_filter second{};
    //! In input samples, where that is not twice the delay.
    double memory = 0;
    bool linear_phase = true;
};

//! One filtered and one delayed branch, combined into the output.
class stage final : public engine
{
public:
    stage(const stage_layout& layout, bool aligned, const simd::routines& simd);

    std::size_t run(input_view input, std::size_t n, output_view out) noexcept override;
    void seek(std::int64_t position) noexcept override;
    void archive(state_archive& state) override;
    void mute() noexcept override { d_lines.mute(); }

private:
    std::size_t run_through_lines(const std::byte* in,
                                  std::size_t n,
                                  float* out,
                                  float* second = nullptr) noexcept;
    void run_in_place(const std::byte* in, std::size_t values, float* out) noexcept;
    void filter_chunk(const float* x, const float* delayed, std::size_t n, float* out) noexcept;
    std::size_t spread() const noexcept { return d_combine.spread(); }

    const simd::routines& d_simd;
    branch d_branch;
    std::optional<branch> d_second;
    aligned_vector<float> d_second_output;
    delay_lines<float> d_lines;
    line_tap d_branch_tap;
    line_tap d_delayed_tap;
    simd::combiner d_combine;
    std::array<float, 2> d_first_signs;
    //! Whether it can read the caller's buffer, once the history lies within that.
    bool d_in_place;
};

//! Refuses to align a filter whose delay varies.
void require_linear_phase(bool aligned, bool linear_phase);

//! The fastest engine that runs the layout.
std::unique_ptr<engine>
make_stage(const stage_layout& layout, bool aligned, const simd::routines& simd);

} // namespace gr::halfband::kernel
